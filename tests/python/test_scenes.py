"""Scenes from arrays, and moving their nodes."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import rastrum
from rastrum import Material, Scene

SQUARE = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)])
QUAD = [(0, 1, 2, 3)]
UVS = (SQUARE[:, :2] + 1) / 2
# The square fills this frame.
FLAT = {"size": (8, 8), "box": (-1, 1, -1, 1), "shading": "unlit", "aa": 1, "background": "black"}
RED, GREEN, BLUE, WHITE = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255)


def corners(scene, **options):
    """The colours at the top left, the top right, the bottom left and the bottom right."""
    color = rastrum.render(scene, **{**FLAT, **options}).color
    return [tuple(color[y, x, :3]) for y in (1, 6) for x in (1, 6)]


def shift(x, y, z):
    return np.c_[np.eye(3), (x, y, z)]


@pytest.mark.parametrize("normals", ["auto", "smooth"])
def test_arrays_draw_as_an_obj_file_of_them_does(drawn, normals):
    vertices = np.array([(-1, 0, -1), (-1, 0, 1), (1, 0, 1), (1, 0, -1), (0, 0.25, 0)])
    faces = np.array([(0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)])
    Path("a.obj").write_text("".join(["v %g %g %g\n" % tuple(v) for v in vertices]
                                     + ["f %d %d %d\n" % tuple(f + 1) for f in faces]))
    scene = Scene.from_arrays(np.asfortranarray(vertices), faces.astype(">i2"), normals=normals)
    vertices[:] = 0
    assert_array_equal(rastrum.render(scene, size=(64, 48), shadow_size=128),
                       drawn(f"a.obj --size 64x48 --shadow-size 128 --normals {normals}"))


def test_textures_keep_their_top_row_on_top():
    texels = np.array([[RED, GREEN], [BLUE, WHITE]], np.uint8)
    for texture in texels, texels / 255, texels[::-1].copy()[::-1]:
        scene = Scene.from_arrays(SQUARE, QUAD, uvs=UVS, texture=texture)
        assert corners(scene, filter="nearest") == [RED, GREEN, BLUE, WHITE]
    assert corners(Scene.from_arrays(SQUARE, QUAD, uvs=UVS, texture=[[77]]))[0] == (77, 77, 77)


def test_colours_and_materials():
    assert corners(Scene.from_arrays(SQUARE, QUAD, colors=[(0., 1., 0.)] * 4)) == [GREEN] * 4
    halves = Scene.from_arrays(SQUARE, [(0, 1, 2), (0, 2, 3)], face_colors=[RED, BLUE])
    assert corners(halves)[::3] == [BLUE, RED]
    glass = Scene.from_arrays(SQUARE, QUAD, material=Material((0, 0, 1), opacity=0.5))
    assert_allclose(corners(glass)[0], (0, 0, 188), atol=1)  # half of the light, in sRGB


def test_given_normals_and_normal_maps():
    def seen(**keywords):
        scene = Scene.from_arrays(SQUARE, QUAD, uvs=UVS, **keywords)
        return rastrum.render(scene, **{**FLAT, "shading": "phong"}, normal_buffer=True).normals

    assert_allclose(seen(normals=[(3, 0, 4)] * 4)[4, 4], (0.6, 0, 0.8), atol=0.01)
    assert_allclose(seen(material=Material(normal_map=[[(0.5, 0.8, 0.9)]]))[4, 4], (0, 0.6, 0.8),
                    atol=0.02)


def test_lines_and_points():
    green = Material((0, 1, 0))
    line = Scene.from_arrays(SQUARE, [(0, 2)], material=green)
    assert corners(line, line_width=2) == [(0, 0, 0), GREEN, GREEN, (0, 0, 0)]
    with pytest.warns(rastrum.SceneWarning, match="skipped 1 vertex"):
        cloud = Scene.from_arrays([(np.nan, 0, 0), (-0.6, 0.6, 0)], colors=[RED, BLUE])
    assert corners(cloud) == [BLUE] + [(0, 0, 0)] * 3


def test_coordinates_in_the_millions_keep_their_detail():
    place = np.array([4e6 + 0.3, 5e6 + 0.1, 100])
    assert_allclose(Scene.from_arrays(SQUARE * 0.01 + place, QUAD).bounds - place,
                    SQUARE[[0, 2]] * 0.01, atol=1e-5)


def test_moving_nodes_moves_their_shadows_too(drawn):
    options = {"size": (64, 48), "shadow_size": 128, "eye": (5, 6, 9), "target": (0, 0, 0)}
    scene = rastrum.load("hut.obj", **options)
    joint = scene.add_node("joint")
    small = scene.add_file("hut.obj", parent=joint, transform=np.diag([0.5, 0.5, 0.5, 1]))
    rastrum.render(scene)
    joint.transform = shift(1, 2, 0)
    Path("two.ini").write_text("[node a]\nmesh = hut.obj\n"
                               "[node b]\nmesh = hut.obj\nposition = 1,2,0\nscale = 0.5\n")
    line = "two.ini --size 64x48 --shadow-size 128 --eye 5,6,9 --target 0,0,0"
    assert_array_equal(rastrum.render(scene), drawn(line))
    assert_array_equal(rastrum.render(scene, normals="smooth"), drawn(line + " --normals smooth"))
    assert small.parent == scene.node("joint") and joint.parent is None and small in scene.nodes
    assert_array_equal(small.world_transform @ (2, 0, 0, 1), (2, 2, 0, 1))
    with pytest.raises(ValueError, match="read-only"):
        joint.transform[0, 3] = 5


def test_rotation():
    assert_allclose(rastrum.rotation((0, 0, 2), 90) @ (1, 0, 0, 1), (0, 1, 0, 1), atol=1e-15)


@pytest.mark.parametrize("keywords, words", [
    ({"vertices": SQUARE.T}, r"vertices must have the shape \(any, 3\), not \(3, 4\)"),
    ({"vertices": SQUARE * np.nan}, "every vertex is NaN"),
    ({"vertices": np.empty((0, 3)), "faces": None}, "no geometry"),
    ({"faces": [(0, 1, 2), (1, 2, 4)]}, "face 1 uses vertex 4, but there are only 4"),
    ({"faces": [(0, 1, -1)]}, "uses vertex -1"),
    ({"faces": [(0, 1, 2 ** 32)]}, "uses vertex 4294967296"),
    ({"faces": [(0, 1, 2.5)]}, "integers"),
    ({"uvs": UVS[:3]}, "uvs must have the shape"),
    ({"colors": [(0, 0, 200.)] * 4}, "floats from 0 to 1"),
    ({"faces": None, "face_colors": [RED]}, "needs faces"),
    ({"texture": [[0]]}, "needs uvs"),
    ({"texture": np.zeros((0, 4)), "uvs": UVS}, "no pixels"),
    ({"transform": np.full((3, 4), np.inf)}, "finite"),
    ({"parent": Scene().add_node()}, "another scene"),
])
def test_wrong_arrays_say_why_and_add_nothing(keywords, words):
    scene = Scene()
    with pytest.raises(ValueError, match=words):
        scene.add_mesh(**{"vertices": SQUARE, "faces": QUAD, **keywords})
    assert scene.nodes == [] and scene.parts == {}
