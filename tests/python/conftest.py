"""Each test runs in a folder of its own, which holds a few small models."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

sys.path.append(str(Path(__file__).resolve().parents[1] / "gltf"))
from model import Model  # noqa: E402

RASTRUM = os.path.abspath(os.environ["RASTRUM"])

# A red pyramid on a grey floor.
HUT = """mtllib hut.mtl
v -2 0 -2\nv -2 0 2\nv 2 0 2\nv 2 0 -2
v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nv 0 1.5 0
o floor\nf 1 2 3 4
o roof\nusemtl tiles\nf 5 6 9\nf 6 7 9\nf 7 8 9\nf 8 5 9
"""


@pytest.fixture(autouse=True)
def models(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("RASTRUM_UPDATE", raising=False)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    Path("hut.obj").write_text(HUT)
    Path("hut.mtl").write_text("newmtl tiles\nKd 0.8 0.2 0.1\n")
    # A square that slides 4 along X in 2 seconds.
    slide = Model()
    card = slide.node(name="card", mesh=slide.square({"doubleSided": True}))
    slide.animate((card, "translation", [0, 2], [(0, 0, 0), (4, 0, 0)], "LINEAR"), name="slide")
    Path("slide.gltf").write_text(slide.gltf())


@pytest.fixture
def program():
    """Runs the command line, and returns what it prints."""
    def run(line, status=0):
        done = subprocess.run([RASTRUM, *line.split()], capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stdout + done.stderr

    return run


@pytest.fixture
def drawn(program):
    """The picture that `rastrum render` makes."""
    def draw(line):
        program(f"render {line} -o drawn.png")
        return np.asarray(Image.open("drawn.png").convert("RGBA"))

    return draw
