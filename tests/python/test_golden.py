"""The assertion for tests."""

import pickle
from pathlib import Path

import numpy as np
import pytest

import rastrum

VIEW = {"size": (64, 48), "eye": (3, 3, 5), "target": (0, 0, 0), "shadows": False}
SUITE = "[hut]\nscene = hut.obj\nsize = 64x48\neye = 3,3,5\ntarget = 0,0,0\nshadows = off\n"


def failure(frame, golden="golden/hut.png"):
    with pytest.raises(AssertionError) as caught:
        rastrum.assert_golden(frame, golden)
    return str(caught.value)


def test_it_explains_as_check_does_and_shares_its_pictures(program):
    Path("suite.ini").write_text(SUITE)
    program("check suite.ini --update")
    rastrum.assert_golden(rastrum.render("hut.obj", **VIEW), "golden/hut.png")

    Path("hut.mtl").write_text("newmtl tiles\nKd 0.1 0.2 0.8\n")
    frame = rastrum.render("hut.obj", **VIEW)
    *findings, actual, difference, _ = failure(frame).removeprefix("golden/hut.png: ").split("\n  ")
    assert 'on part "roof", material "tiles"' in findings[-2] and "hut.mtl" in findings[-1]
    printed = program("check suite.ini", status=1)
    assert [line for line in findings if line not in printed] == []
    assert all(Path(line.removeprefix("see ")).exists() for line in (actual, difference))

    rastrum.assert_golden(frame, "golden/hut.png", update=True)
    program("check suite.ini")


@pytest.mark.parametrize("convert", [lambda frame: frame, np.asarray,
                                     lambda frame: pickle.loads(pickle.dumps(frame))])
def test_a_missing_picture_fails_and_so_does_one_level_in_one_pixel(convert, monkeypatch):
    frame = rastrum.render("hut.obj", **VIEW)
    assert "there is no golden/hut.png yet" in failure(convert(frame))
    with monkeypatch.context() as patch:
        patch.setenv("RASTRUM_UPDATE", "1")
        rastrum.assert_golden(convert(frame), Path("golden/hut.png"))
    rastrum.assert_golden(convert(frame), "golden/hut.png")
    frame.color[7, 5, 1] ^= 1
    assert "1 of 3072 pixels differs" in failure(convert(frame))
    assert "sizes differ" in failure(convert(rastrum.render("hut.obj", size=(8, 8))))


def test_it_names_what_python_changed_as_of_the_frame():
    scene = rastrum.load("hut.obj", **VIEW)
    flag = scene.add_mesh(np.eye(3) * 2, [(0, 1, 2)], name="flag")
    rastrum.assert_golden(rastrum.render(scene), "golden/hut.png", update=True)
    flag.transform = np.diag([1.3, 1.3, 1.3, 1])
    frame = rastrum.render(scene)
    flag.transform = np.diag([0, 0, 0, 1])
    message = failure(frame)
    assert 'on part "flag"' in message and 'changed: (the transform of "flag")' in message
