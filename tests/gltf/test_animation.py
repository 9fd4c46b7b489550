"""Clips, skins and morph targets, and the frames that show them."""

import math
import unittest

import numpy as np

from gltf_test import FRONT, GltfTest
from model import CORNERS, FACES, Model, shift, turn


def moving(path, times, values, curve="LINEAR", **node):
    """A point at 1,0,0 of an animated node."""
    model = Model()
    model.animate((model.node(mesh=model.point((1, 0, 0)), **node), path, times, values, curve))
    return model


def on_circle(degrees):
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), 0


class Curves(GltfTest):
    def test_linear_and_step_hold_beyond_their_ends(self):
        for curve, heights in ("LINEAR", [2, 3, 6, 5, 4]), ("STEP", [2, 2, 6, 6, 4]):
            model = moving("translation", [1, 3, 4], [(0, 2, 0), (0, 6, 0), (0, 4, 0)], curve)
            for time, y in zip([0, 1.5, 3, 3.5, 9], heights):
                self.assert_at(model, (1, y, 0), f"--time {time}")

    def test_a_spline_reproduces_a_cubic(self):
        # y = t^3 has the slopes 3 and 27 at 1 and 3. The outer slopes are never used.
        keys = [(0, y, 0) for y in (99, 1, 3, 27, 27, 99)]
        self.assert_at(moving("translation", [1, 3], keys, "CUBICSPLINE"), (1, 1.5**3, 0),
                       "--time 1.5")

    def test_rotation_is_steady_and_takes_the_short_way(self):
        for end, degrees in (turn(160), 40), (turn(280), -20):
            self.assert_at(moving("rotation", [0, 4], [turn(0), end]), on_circle(degrees),
                           "--time 1")

    def test_a_spline_of_rotations_does_not_scale(self):
        still = [0, 0, 0, 0]
        keys = [still, turn(0), still, still, turn(120), still]
        self.assert_at(moving("rotation", [0, 2], keys, "CUBICSPLINE"), on_circle(60), "--time 1")

    def test_the_rest_of_a_matrix_stays(self):
        for column in (0, 2, 0), (-2, 0, 0):
            matrix = [*column, 0, -column[1], column[0], 0, 0, 0, 0, -1, 0, 7, 7, 7, 1]
            self.assert_at(moving("translation", [0], [(0, 0, 1)], matrix=matrix),
                           (column[0], column[1], 1))


class Choice(GltfTest):
    def setUp(self):
        super().setUp()
        self.model = moving("translation", [0], [(0, 5, 0)], translation=[0, 1, 0])
        self.model.animate((0, "scale", [0], [(3, 3, 3)], "STEP"), name="grow")

    def test_by_number_and_name(self):
        for option, place in [("", (1, 5, 0)), ("1", (3, 1, 0)), ("grow", (3, 1, 0)),
                              ("all", (3, 5, 0)), ("none", (1, 1, 0))]:
            self.assert_at(self.model, place, option and "--animation " + option)

    def test_info_lists_them(self):
        self.model.animate((0, "scale", [1, 2.5], [(1, 1, 1)] * 2, "STEP"), name="wait")
        self.assertEqual(self.json("info", self.save(self.model))["animations"][1:],
                         [{"name": "grow", "duration": 0}, {"name": "wait", "duration": 2.5}])

    def test_a_wrong_choice_lists_the_right_ones(self):
        for wrong in "2", "shrink", "-1":
            self.refused("render -o x.png --animation", wrong, self.save(self.model),
                         naming='1 "grow"')

    def test_a_suite_starts_each_case_afresh(self):
        model = Model()
        node = model.node(name="card", mesh=model.square({}))
        model.node(mesh=model.point())
        for x in 0.5, -0.5:
            model.animate((node, "translation", [0], [(x, 0, 0)], "STEP"))
        expected = self.front(model)
        words = FRONT.replace("--", "").split()
        self.write("suite.ini", "".join(f"{k} = {v}\n" for k, v in zip(words[::2], words[1::2])) +
                   "scene = model.glb\nshading = unlit\n[a]\nanimation = 1\nhide = card\n[b]\n")
        self.rastrum("check suite.ini --update")
        self.assert_same(self.picture("golden/b.png"), expected)


class Bending(GltfTest):
    def skinned(self, **attributes):
        """A point at 3,0,0, on a joint at the origin and one at 2,0,0 that turns left."""
        model = Model()
        model.node(children=[1])
        model.node(translation=[2, 0, 0])
        attributes = {name: model.accessor([given], "uint8" if "JOINTS" in name else "float32")
                      for name, given in attributes.items()}
        binds = model.accessor([shift(0, 0, 0), shift(-2, 0, 0)])
        model.node(mesh=model.point((3, 0, 0), attributes), translation=[50, 60, 70],
                   skin=model.add("skins", joints=[0, 1], inverseBindMatrices=binds))
        model.animate((1, "rotation", [0, 1], [turn(0), turn(90)], "LINEAR"))
        return model

    def test_only_the_joints_place_a_skin(self):
        model = self.skinned(JOINTS_0=(0, 1, 200, 0), WEIGHTS_0=(0.25, 0.75, 0, 0))
        self.assert_at(model, (3, 0, 0))
        self.assert_at(model, (2.25, 0.75, 0), "--time 1")

    def test_weights_of_two_sets_are_scaled_to_one(self):
        model = self.skinned(JOINTS_0=(0, 0, 0, 0), WEIGHTS_0=(0.1, 0.1, 0.1, 0.1),
                             JOINTS_1=(0, 1, 0, 0), WEIGHTS_1=(0, 0.4, 0, 0))
        self.assert_at(model, (2.5, 0.5, 0), "--time 1")

    def test_a_joint_beyond_the_skin(self):
        model = self.skinned(JOINTS_0=(2, 0, 0, 0), WEIGHTS_0=(1, 0, 0, 0))
        self.refused("info", self.save(model), naming=["meshes[0].primitives[0]", "joint 2"])

    def test_morphs_come_before_the_skin(self):
        model = self.skinned(JOINTS_0=(1, 0, 0, 0), WEIGHTS_0=(1, 0, 0, 0))
        model.json["meshes"][0]["weights"] = [0.5]
        model.json["meshes"][0]["primitives"][0]["targets"] = [
            {"POSITION": model.accessor([(4, 0, 0)])}]
        self.assert_at(model, (2, 3, 0), "--time 1")

    def test_each_node_has_weights_of_its_own(self):
        model = Model()
        mesh = model.point(targets=[{"POSITION": model.accessor([offset])}
                                    for offset in [(4, 0, 0), (0, 4, 0)]])
        model.json["meshes"][mesh]["weights"] = [0.25, 0]
        model.node(mesh=mesh)
        model.node(mesh=mesh, weights=[0, -1])
        model.animate((1, "weights", [0, 2], [0, 0, 2, 1], "LINEAR"))
        self.assert_box(model, (0, -4, 0), (1, 0, 0), "--animation none")
        self.assert_box(model, (1, 0, 0), (4, 2, 0), "--time 1")

    def test_a_skin_turns_normals_as_a_node_does(self):
        pictures = []
        for skinned in False, True:
            model = Model()
            model.node(mesh=model.mesh(model.primitive(FACES, {
                "POSITION": CORNERS, "NORMAL": [(0.6, 0, 0.8)] * 4, "WEIGHTS_0": [(1, 0, 0, 0)] * 4,
                "JOINTS_0": model.accessor([(0, 0, 0, 0)] * 4, "uint8")})),
                **({"skin": model.add("skins", joints=[1])} if skinned else {}))
            model.node(rotation=turn(90), scale=[2, 2, 2], children=[] if skinned else [0])
            pictures.append(self.front(model, "--shading normals")[8, 8])
        self.assert_color(pictures[1], pictures[0])
        self.assertGreater(pictures[1][1], 200)


class Sequences(GltfTest):
    def frames(self, options):
        """A square that rises by five times its height in three seconds."""
        model = Model()
        node = model.node(mesh=model.square({"doubleSided": True}))
        model.animate((node, "translation", [0, 3], [(0, 0, 0), (0, 10, 0)], "LINEAR"))
        self.rastrum("render", self.save(model), options,
                     "--size 48x48 --look plain --background transparent -o f%02d.png")
        return [self.picture(path)[..., 3] for path in sorted(self.folder.glob("f*.png"))]

    def test_the_camera_holds_the_whole_clip(self):
        frames = self.frames("--fps 1")
        self.assertEqual(len(frames), 4)
        for frame in frames:
            self.assertTrue(frame.any() and not frame[0].any() and not frame[-1].any())
        self.assertTrue((np.diff([frame.nonzero()[0].mean() for frame in frames]) < 0).all())

    def test_a_clip_repeats_on_a_turntable(self):
        rows = [frame.nonzero()[0].mean() for frame in self.frames("--turntable --frames 8")]
        np.testing.assert_allclose(rows[:2], rows[4:6], atol=1)
        self.assertGreater(rows[4], rows[5] + 8)


if __name__ == "__main__":
    unittest.main()
