"""Accessors, primitives, nodes, scenes and cameras of glTF files."""

import struct
import unittest

import numpy as np

from gltf_test import FRONT, GltfTest
from model import CORNERS, FACES, Model, data_uri, shift, turn


def showing(model, *arguments, **more):
    model.node(mesh=model.mesh(model.primitive(*arguments, **more)))
    return model


class Accessors(GltfTest):
    def test_integers_plain_and_normalized(self):
        for dtype, given, normalized, place in [
                ("int8", (-128, 127, -127), True, (-1, 1, -1)),
                ("uint8", (255, 51, 0), True, (1, 0.2, 0)),
                ("int16", (-32768, 32767, 0), True, (-1, 1, 0)),
                ("uint16", (65535, 13107, 0), True, (1, 0.2, 0)),
                ("int16", (-300, 2, 3), False, (-300, 2, 3))]:
            model = Model()
            positions = model.accessor([given], dtype, normalized=normalized)
            self.assert_at(showing(model, None, {"POSITION": positions}, mode=0), place)

    def test_stride_and_offset(self):
        model = Model()
        view = model.view(struct.pack("<9f", 99, 1, 2, 3, 99, 99, 4, 5, 6), byteStride=20)
        positions = model.add("accessors", bufferView=view, byteOffset=4, componentType=5126,
                              count=2, type="VEC3")
        self.assert_box(showing(model, None, {"POSITION": positions}, mode=1), (1, 2, 3), (4, 5, 6))

    def test_sparse_over_a_view_and_over_zeros(self):
        model = Model()
        positions = model.accessor([(1, 1, 1), (9, 9, 9), (2, 2, 2)],
                                   sparse=model.sparse([1], [(3, -4, 1)]))
        showing(model, None, {"POSITION": positions}, mode=0)
        self.assert_box(model, (1, -4, 1), (3, 2, 2))
        del model.json["accessors"][positions]["bufferView"]
        self.assert_box(model, (0, -4, 0), (3, 0, 1))

    def test_indices_of_each_size_take_only_their_vertices(self):
        for dtype in "uint8", "uint16", "uint32":
            model = showing(Model(), None, {"POSITION": [(i, 0, 0) for i in range(200)]}, mode=1)
            model.json["meshes"][0]["primitives"][0]["indices"] = model.accessor([150, 3], dtype)
            self.assert_box(model, (3, 0, 0), (150, 0, 0))


class Primitives(GltfTest):
    def test_counts_of_each_mode(self):
        corners = [(i, i * i, 0) for i in range(7)]
        for mode, counts in enumerate([(0, 0, 7), (0, 3, 0), (0, 7, 0), (0, 6, 0), (2, 0, 0),
                                       (5, 0, 0), (5, 0, 0)]):
            model = showing(Model(), None, {"POSITION": corners}, mode=mode)
            info = self.json("info", self.save(model))
            self.assertEqual((info["triangles"], info["lines"], info["points"]), counts)

    def test_strips_and_fans_face_one_way(self):
        for mode, indices in (4, FACES), (5, [0, 1, 3, 2]), (6, [0, 1, 2, 3]):
            model = showing(Model(), indices, {"POSITION": CORNERS}, mode=mode)
            self.assertTrue((self.front(model, "--cull back")[..., 3] == 255).all())

    def test_one_side_shows_also_in_a_mirror(self):
        for node, material, alpha in [({}, {}, 255), ({"scale": [-1, 1, 1]}, {}, 255),
                                      ({"rotation": turn(180, (0, 1, 0))}, {}, 0),
                                      ({"scale": [1, 1, -1]}, {}, 0),
                                      ({"scale": [1, 1, -1]}, {"doubleSided": True}, 255)]:
            model = Model()
            model.node(mesh=model.square(material), **node)
            self.assertEqual(self.front(model)[8, 8, 3], alpha, (node, material))

    def test_the_cull_option_overrides_a_materials_sidedness(self):
        model = Model()
        model.node(mesh=model.square({}), scale=[1, 1, -1])
        self.assertEqual(self.front(model, "--cull none")[8, 8, 3], 255)

    def test_what_is_not_finite_is_left_out(self):
        model = showing(Model(), FACES, {"POSITION": CORNERS[:3] + [(np.nan, 0, 0)]})
        info = self.json("info", self.save(model))
        self.assertEqual(info["triangles"], 1)
        self.assertIn("not finite", info["warnings"][0])

    def test_faces_without_normals_are_flat_unless_asked(self):
        roof = [(-1, -1, 0), (0, -1, 1), (0, 1, 1), (-1, 1, 0), (1, -1, 0), (1, 1, 0)]
        model = showing(Model(), FACES + [1, 4, 5, 1, 5, 2], {"POSITION": roof})
        flat = self.front(model, "--shading normals")
        smooth = self.front(model, "--shading normals --normals smooth")
        self.assert_same(flat[8, 1], flat[8, 7])
        self.assertGreater(smooth[8, 7, 0], smooth[8, 1, 0] + 20)


class Nodes(GltfTest):
    def test_scale_then_turn_then_move_then_the_parent(self):
        model = Model()
        model.node(mesh=model.point((1, 0, 0)), scale=[2, 1, 1], rotation=turn(90),
                   translation=[0, 0, 3])
        model.node(children=[0], matrix=shift(10, 0, 0))
        self.assert_at(model, (10, 2, 3))

    def test_instances_lie_within_their_node(self):
        model = Model()
        attributes = {"TRANSLATION": model.accessor([(0, 0, 0), (0, 0, 4)]),
                      "ROTATION": model.accessor([turn(0), turn(90)]),
                      "SCALE": model.accessor([(1, 1, 1), (3, 3, 3)])}
        model.node(mesh=model.point((1, 0, 0)), translation=[10, 0, 0],
                   extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}})
        self.assert_box(model, (10, 0, 0), (11, 3, 4))

    def test_choice_of_scene(self):
        model = Model()
        for x in range(3):
            model.add("scenes", nodes=[model.node(mesh=model.point((x, 0, 0)))], name=f"x{x}")
        self.assert_at(model, (0, 0, 0))
        model.json["scene"] = 1
        self.assert_at(model, (1, 0, 0))
        self.assert_at(model, (2, 0, 0), "--gltf-scene 2")
        self.assert_at(model, (0, 0, 0), "--gltf-scene x0")
        self.refused("info model.glb --gltf-scene 3", naming='no scene "3"')
        model.json["scenes"] = []
        del model.json["scene"]
        self.assert_box(model, (0, 0, 0), (2, 0, 0))
        del model.json["nodes"]
        self.assert_box(model, (0, 0, 0), (2, 0, 0))

    def test_a_chain_too_long_for_recursion(self):
        model = Model()
        model.node(mesh=model.point())
        for i in range(20000):
            model.node(children=[i], translation=[1, 0, 0])
        self.assert_at(model, (20000, 0, 0))

    def test_hiding(self):
        model = Model()
        model.node(name="left", mesh=model.point((-1, 0, 0)))
        model.node(name="right", mesh=model.point((1, 0, 0)))
        model.node(name="arm", children=[1])
        self.assert_at(model, (-1, 0, 0), "--hide arm")
        self.assert_at(model, (1, 0, 0), "--only r*")
        self.refused("render model.glb --hide leg -o x.png", naming="leg")

    def test_cameras_ignore_scale_and_get_names(self):
        model = Model()
        model.node(name="eye", mesh=model.square({}))
        lenses = [{"type": "perspective", "perspective": {"yfov": np.pi / 2, "znear": 1}},
                  {"type": "orthographic",
                   "orthographic": {"xmag": 2, "ymag": 2, "znear": 0, "zfar": 9}}]
        for lens, name in zip(lenses, ["eye", ""]):
            model.node(name=name, camera=model.add("cameras", **lens), translation=[0, 0, 2],
                       scale=[50, 50, 50])
        self.save(model)
        for name in "eye_1", "camera_2":
            seen = self.render("model.glb --size 16x16 --aa 1 --look plain --camera", name,
                               "--background transparent")[..., 3]
            self.assert_same(seen, np.pad(np.full((8, 8), 255), 4))

    def test_a_scene_file_places_one_model_twice(self):
        model = Model()
        node = model.node(mesh=model.point())
        model.animate((node, "translation", [0, 1], [(0, 0, 0), (0, 2, 0)], "LINEAR"))
        self.save(model)
        self.write("two.ini", "[node a]\nmesh = model.glb\n"
                              "[node b]\nmesh = model.glb\nposition = 5,0,0\n")
        info = self.json("info two.ini --time 0.5")
        self.assertEqual((info["points"], len(info["parts"])), (2, 1))
        self.assertEqual(info["bounds"], {"min": [0, 1, 0], "max": [5, 1, 0]})


class Containers(GltfTest):
    def test_every_form_draws_the_same(self):
        model = Model()
        model.node(name="Würfel", mesh=model.square({}), scale=[0.5, 0.75, 1])
        expected = self.front(model)
        self.write("a folder/b in.bin", model.binary)
        percent = "".join(f"%{byte:02x}" for byte in model.binary)
        text = model.gltf().replace("\\u00fc", "ü")
        for content in [model.gltf(), model.text(uri="a%20folder/b%20in.bin"),
                        model.text(uri="data:," + percent),
                        model.text(uri=data_uri(model.binary).rstrip("=")),
                        text.encode("utf-8-sig"), text.encode("cp1252"), text.encode("utf-16"),
                        model.glb() + b"more"]:
            self.write("form.gltf", content)
            self.assert_same(self.render("form.gltf --shading unlit", FRONT), expected)


if __name__ == "__main__":
    unittest.main()
