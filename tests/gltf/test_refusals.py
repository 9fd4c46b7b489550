"""Broken glTF files get an error with their place, and packed ones draw as their original."""

import copy
import unittest
from pathlib import Path

import numpy as np

from gltf_test import GltfTest
from model import Model

PACKED = Path(__file__).resolve().parent / "packed"
BILLION = 10**9


class Refusals(GltfTest):
    def setUp(self):
        super().setUp()
        self.model = Model()
        self.model.node(mesh=self.model.square({}))

    def changed(self, path, **values):
        model = copy.deepcopy(self.model)
        item = model.json
        for step in path.split():
            item = item[int(step) if step.isdigit() else step]
        item.update(values)
        return self.save(model)

    def test_each_fault_names_its_place(self):
        primitive = "meshes 0 primitives 0"
        for path, values, words in [
                ("nodes 0", {"mesh": 1}, "nodes[0].mesh: names meshes[1]"),
                ("nodes 0", {"mesh": 0.5}, "nodes[0].mesh: needs an index"),
                ("nodes 0", {"children": [0]}, "nodes[0]: a cycle"),
                ("nodes 0", {"scale": [1, 1]}, "nodes[0].scale: must be 3 numbers"),
                ("", {"nodes": [{"children": [2]}, {"children": [2]}, {}]}, "nodes[1].children"),
                ("", {"nodes": [{}]}, "nothing to draw"),
                ("accessors 0", {"count": BILLION}, "accessors[0]: its 1000000000 elements"),
                ("accessors 0", {"byteOffset": 4}, "end at byte 52, but its view has only 48"),
                ("accessors 0", {"count": 3}, "indices: number 5 names vertex 3"),
                ("accessors 0", {"type": "VEC2"}, "attributes.POSITION: needs elements of 3"),
                ("accessors 1", {"count": 3}, "TEXCOORD_0: has 3 elements for 4 vertices"),
                ("accessors 2", {"bufferView": None, "count": BILLION}, "asks for more data"),
                ("bufferViews 0", {"byteLength": 4000}, "bufferViews[0]: ends at byte 4000"),
                ("bufferViews 0", {"byteStride": 4}, "bufferViews[0].byteStride"),
                (primitive, {"mode": 7}, "meshes[0].primitives[0].mode"),
                ("materials 0", {"alphaMode": "x\ny"}, "materials[0].alphaMode"),
                ("", {"buffers": [{"byteLength": BILLION}]}, "buffers[0].byteLength"),
                ("", {"buffers": [{"uri": "data:;base64,?"}]}, "not a valid data URI"),
                ("", {"buffers": [{"uri": "https://example.invalid/b"}]}, "nothing is fetched"),
                ("", {"extensionsRequired": ["ACME_fur"]}, "requires the extension ACME_fur"),
                ("asset", {"version": "1.0"}, "version 1.0")]:
            self.refused("info", self.changed(path, **values), naming=["model.glb: ", words])

    def test_files_that_are_no_gltf(self):
        for content, words in [(self.model.glb()[:-9], "is cut short"), ("", "is empty"),
                               ('{\n"asset": {},\n]', "x.glb:3: broken JSON"),
                               ('{"name": "a"}', "not glTF"), ("<!DOCTYPE html>", "HTML")]:
            self.refused("info", self.write("x.glb", content), naming=words)

    def test_an_unknown_extension_is_one_warning(self):
        path = self.changed("", extensionsUsed=["ACME_fur", "KHR_texture_transform"])
        warnings = self.json("info", path)["warnings"]
        self.assertEqual(["ACME_fur" in warning for warning in warnings], [True])


class Packed(GltfTest):
    def assert_like_the_original(self, name):
        options = "--size 96x96 --eye 0,2,7 --target 0,2,0 --look plain --time 0.75"
        difference = self.render(PACKED / name, options) - self.render(PACKED / "tube.glb", options)
        self.assertLess(np.abs(difference).mean(), 0.1)


class Meshopt(Packed):
    def test_both_codecs(self):
        self.assert_like_the_original("meshopt.glb")
        self.assert_like_the_original("meshopt-khr.glb")


class Draco(Packed):
    def test_a_skinned_mesh(self):
        self.assert_like_the_original("draco.glb")

    def test_broken_data(self):
        self.write("x.glb", (PACKED / "draco.glb").read_bytes().replace(b"DRACO", b"BRACO"))
        self.refused("info x.glb", naming="meshes[0].primitives[0]: its Draco data is broken")


if __name__ == "__main__":
    unittest.main()
