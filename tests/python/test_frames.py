"""Options, cameras and what comes back, against the command line and against geometry."""

import io
import math
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

import rastrum

SMALL = {"size": (64, 48), "shadow_size": 128}
SMALL_LINE = "--size 64x48 --shadow-size 128"

SAME = [
    ({}, ""),
    ({"eye": np.float32([3, 2.5, -4]), "fov": 50.0, "aa": 1, "ortho": None},
     "--eye 3,2.5,-4 --fov 50 --aa 1"),
    ({"shadows": False, "background": "transparent", "view": "isometric"},
     "--no-shadows --background transparent --view isometric"),
    ({"tone_map": "filmic", "exposure": -0.5, "up": "z"},
     "--tone-map filmic --exposure -0.5 --up z"),
    ({"hide": "floor", "background": (0, 0.5, 1)}, "--hide floor --background 0,0.5,1"),
    ({"only": ["roof", "fl*"], "section": (1, 0, 0, 0.25)},
     "--only roof --only fl* --section 1,0,0,0.25"),
    ({"light": [(1, 1, 0), "-1,1,0:intensity=0.5"], "section": np.eye(4)[[0, 2]]},
     "--light 1,1,0 --light -1,1,0:intensity=0.5 --section 1,0,0,0 --section 0,0,1,0"),
    ({"normals": "smooth"}, "--normals smooth"),
    ({"linear_colors": True, "detail": 1}, "--linear-colors --detail 1"),
    ({"region": (8, 4, 30, 20), "isa": "portable", "threads": 1}, "--region 8,4,30,20"),
    ({"viewport": (10, 10, 40, 30), "aspect": (2, 1)}, "--viewport 10,10,40,30 --aspect 2:1"),
    ({"fisheye": 180, "eye": (0, 3, 1)}, "--fisheye 180 --eye 0,3,1"),
    ({}, ""),
]


def test_the_same_options_give_the_command_lines_pixels_whatever_came_before(drawn):
    scene = rastrum.load("hut.obj")
    for options, line in SAME:
        frame = rastrum.render(scene, **SMALL, **options)
        assert_array_equal(frame.color, drawn(f"hut.obj {SMALL_LINE} {line}"), line)


def test_a_gltf_file_gets_the_studio_look_here_too(drawn):
    assert_array_equal(rastrum.render("slide.gltf", **SMALL, ambient_occlusion=False),
                       drawn(f"slide.gltf {SMALL_LINE} --no-ambient-occlusion"))


def test_options_lie_in_layers(drawn):
    Path("set.ini").write_text("fov = 30\nhide = floor\n[node hut]\nmesh = hut.obj\n")
    scene = rastrum.load("set.ini", view="top", **SMALL)
    assert_array_equal(rastrum.render(scene), drawn(f"set.ini {SMALL_LINE} --view top"))
    first, second = rastrum.render_many(scene, [{}, {"orbit": (10, 20)}], eye=(0, 2, 9))
    assert_array_equal(first, drawn(f"set.ini {SMALL_LINE} --eye 0,2,9"))
    assert_array_equal(second, drawn(f"set.ini {SMALL_LINE} --orbit 10,20"))


def test_animations_and_sequences(drawn, program):
    scene = rastrum.load("slide.gltf", **SMALL, look="plain")
    assert scene.animations == [("slide", 2)]
    program(f"render slide.gltf {SMALL_LINE} --look plain --frames 3 -o %d.png")
    for number, frame in enumerate(rastrum.iter_frames(scene, frames=3)):
        assert_array_equal(frame, Image.open(f"{number}.png").convert("RGBA"))
        assert_array_equal(rastrum.render(scene, time=0.5, literal=number == 1),
                           drawn(f"slide.gltf {SMALL_LINE} --look plain --time 0.5"))
    assert number == 2
    assert_allclose(scene.bounds, [(-1, -1, 0), (1, 1, 0)])
    with pytest.raises(ValueError, match="36 frames: use render_many"):
        rastrum.render(scene, turntable=True)


def test_an_environment_is_read_again_when_its_file_changes(drawn):
    scene = rastrum.load("hut.obj", **SMALL)
    for width, texel in (2, [200, 100, 50, 128]), (4, [50, 100, 200, 128]):
        header = f"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X {width}\n"
        Path("sky.hdr").write_bytes(header.encode() + bytes(texel * width))
        assert_array_equal(rastrum.render(scene, environment=Path("sky.hdr"), shading="pbr"),
                           drawn(f"hut.obj {SMALL_LINE} --environment sky.hdr --shading pbr"))


def test_depths_normals_and_parts():
    scene = rastrum.load("hut.obj")
    frame = rastrum.render(scene, size=(60, 60), eye=(0, 10, 0), target=(0, 0, 0), ortho=6, aa=1,
                           depth=True, normal_buffer=True, part_buffer=True, linear_buffer=True,
                           shading="unlit")
    layers = frame.color, frame.depth, frame.normals, frame.parts, frame.linear
    assert [(layer.shape[2:], layer.dtype) for layer in layers] == [
        ((4,), "uint8"), ((), "float32"), ((3,), "float32"), ((), "uint32"), ((4,), "float32")]
    assert all(layer.flags.owndata for layer in layers)
    nothing, floor, roof = (0, 0), (30, 15), (30, 35)  # the last is at x = 0.55
    assert_allclose([frame.depth[at] for at in (nothing, floor, roof)],
                    [np.inf, 10, 10 - 1.5 * 0.45], rtol=1e-4)
    assert_allclose([frame.normals[at] for at in (nothing, floor, roof)],
                    [(0, 0, 0), (0, 1, 0), np.array([1.5, 1, 0]) / math.hypot(1.5, 1)], atol=1e-3)
    assert [scene.parts.get(frame.parts[at]) for at in (nothing, floor, roof)] == [
        None, "floor", "roof"]
    assert_allclose(frame.linear[roof], [0.604, 0.033, 0.010, 1], atol=0.002)


def test_outside_a_viewport_there_is_nothing():
    frame = rastrum.render("hut.obj", **SMALL, viewport=(32, 0, 32, 48), depth=True)
    assert np.isinf(frame.depth[:, :32]).all() and np.isfinite(frame.depth[:, 32:]).any()
    with pytest.raises(AttributeError, match="normal_buffer=True"):
        frame.normals


def test_opencv_cameras():
    camera_matrix = np.array([[70, 0, 40.5], [0, 50, 17.25], [0, 0, 1]])
    c, s = math.cos(0.5), math.sin(0.5)
    turn, shift = np.array([[c, 0, s], [0, 1, 0], [-s, 0, c]]), np.array([0.3, -0.2, 4])
    corners = np.array([(-1, -1, 0.5), (1, -0.5, 0), (0, 1, -0.5)])
    scene = rastrum.Scene.from_arrays(corners, [(0, 1, 2)], **SMALL, aa=1)
    forms = [np.c_[turn, shift], np.r_[np.c_[turn, shift], [[0, 0, 0, 1]]], (turn, shift),
             ([[0], [0.5], [0]], shift.reshape(3, 1))]
    normal = np.cross(*(corners[1:] - corners[0]))
    for frame in rastrum.render_many(scene, ({"extrinsics": form} for form in forms),
                                     intrinsics=camera_matrix, depth=True):
        # Each pixel, carried back by its depth, lies in the triangle's plane.
        y, x = np.nonzero(np.isfinite(frame.depth))
        seen = np.linalg.solve(camera_matrix, [x, y, np.ones_like(x)]) * frame.depth[y, x]
        points = (seen.T - shift) @ turn
        assert_allclose((points - corners[0]) @ normal, 0, atol=2e-3)
        projected = (corners @ turn.T + shift) @ camera_matrix.T
        middle = (projected[:, :2] / projected[:, 2:]).mean(axis=0)
        assert_allclose([x.mean(), y.mean()], middle, atol=0.3)


def test_a_frame_as_a_file_and_in_a_notebook():
    frame = rastrum.render("hut.obj", **SMALL, background="transparent")
    frame.save(Path("хижина.png"))
    for file in "хижина.png", io.BytesIO(frame._repr_png_()):
        assert_array_equal(Image.open(file), frame.color)
    with pytest.raises(OSError, match="nowhere"):
        frame.save("nowhere/a.png")
    with pytest.raises(ValueError, match="only PNG"):
        frame.save("a.jpg")


@pytest.mark.parametrize("options, kind, words", [
    ({"resolution": (4, 4)}, TypeError, "did you mean 'size'"),
    ({"tone_mpa": "none"}, TypeError, "did you mean 'tone_map'"),
    ({"no_shadows": True}, TypeError, "shadows=False"),
    ({"output": "a.png"}, TypeError, "no option 'output' here"),
    ({"depth": "a.pfm"}, TypeError, "take True"),
    ({"eye": {"x": 1}}, TypeError, "eye takes X,Y,Z"),
    ({"eye": (1, 2)}, rastrum.ArgumentError, "eye takes X,Y,Z .*not '1,2'"),
    ({"fov": math.nan}, ValueError, "fov takes DEGREES"),
    ({"fov": 40, "ortho": 2}, ValueError, "contradict"),
    ({"hide": "door"}, rastrum.Error, 'no part or node is named "door"'),
    ({"environment": "lost.hdr"}, OSError, "lost.hdr"),
    ({"gltf_scene": 1}, ValueError, "give it to load"),
    ({"intrinsics": np.ones((3, 3))}, ValueError, "fx, 0, cx"),
    ({"extrinsics": np.ones((4, 4))}, ValueError, "transposed"),
])
def test_wrong_options_say_why_and_do_no_harm(options, kind, words):
    scene = rastrum.load("hut.obj", **SMALL)
    before = rastrum.render(scene)
    with pytest.raises(kind, match=words):
        rastrum.render(scene, **options)
    assert_array_equal(rastrum.render(scene), before)


def test_faults_in_files_carry_the_librarys_message(program):
    Path("broken.obj").write_text("v 0 0 0\nv 1 0 0\nf 1 2 9\n")
    for name, kind in ("broken.obj", rastrum.FormatError), ("lost.obj", FileNotFoundError):
        with pytest.raises(kind) as caught:
            rastrum.load(name)
        assert str(caught.value) in program(f"info {Path(name).absolute()}", status=2)
    Path("hut.mtl").unlink()
    with pytest.warns(rastrum.SceneWarning, match="hut.mtl") as warned:
        rastrum.load("hut.obj")
    assert warned[0].filename == __file__


def test_the_help_lists_the_options():
    assert "tone_map=none|neutral" in rastrum.render.__doc__
