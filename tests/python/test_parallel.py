"""Threads and processes."""

import json
import multiprocessing
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rastrum

SMALL = {"size": (64, 48), "shadow_size": 128}


def test_threads_share_a_scene_that_each_wants_otherwise():
    wishes = [{}, {}, {"hide": "floor"}, {"time": 1}, {"only": "card", "time": 2}, {"frames": 2},
              {"normals": "smooth"}, {"animation": "none", "time": 1}]
    scene = rastrum.load("hut.obj", "slide.gltf", **SMALL, threads=1)
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda wish: rastrum.render_many(scene, **wish), wishes * 4))
    for i, wish in enumerate(wishes):
        alone = rastrum.render_many(rastrum.load("hut.obj", "slide.gltf", **SMALL), **wish)
        for frames in together[i::len(wishes)]:
            assert_array_equal([f.color for f in frames], [f.color for f in alone], str(wish))


def test_other_threads_run_while_a_frame_is_drawn():
    # Python does not take turns by itself here, so the other thread can only ever look while the
    # drawing one has let go.
    scene, drawing, seen = rastrum.load("hut.obj"), [False], threading.Event()
    stop = threading.Event()

    def watch():
        while not stop.wait(0.0001):
            if drawing[0]:
                seen.set()

    def trace(frame, event, function):
        if event.startswith("c_") and function is rastrum._core.draw:
            drawing[0] = event == "c_call"

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    threading.Thread(target=watch).start()
    sys.setprofile(trace)
    try:
        assert any(rastrum.render(scene, threads=1) and seen.is_set() for _ in range(200))
    finally:
        sys.setprofile(None)
        sys.setswitchinterval(interval)
        stop.set()


def draw(scene, azimuth):
    return rastrum.render(scene, orbit=(azimuth, 30), depth=True)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_scenes_frames_and_errors_pass_between_processes(method):
    scene = rastrum.load("hut.obj", **SMALL, threads=2)
    flag = scene.add_mesh(np.eye(3), [(0, 1, 2)], uvs=np.zeros((3, 2)), texture=[[(0, 0, 255)]])
    flag.transform = np.diag([2, 2, 2, 1])
    here = [draw(scene, azimuth) for azimuth in (0, 50)]  # so the renderer's threads are running
    with multiprocessing.get_context(method).Pool(1) as pool:
        there = pool.starmap_async(draw, [(scene, 0), (scene, 50)]).get(120)
        with pytest.raises(rastrum.ArgumentError, match="orbit takes"):
            pool.apply_async(draw, (scene, "left")).get(120)
    for ours, theirs in zip(here, there):
        assert_array_equal(ours.color, theirs.color)
        assert_array_equal(ours.depth, theirs.depth)


def test_the_example_shares_a_folder_among_shards():
    example = Path(__file__).resolve().parents[2] / "docs/examples/render_folder.py"
    Path("zero.stl").touch()

    def run(shard):
        return subprocess.run([sys.executable, example, ".", "out", "--views", "2", "--size", "32",
                               "--shard", shard], capture_output=True, text=True)

    first = run("1/2")
    assert first.returncode == 2 and "skipped zero.stl" in first.stderr
    assert os.listdir("out") == ["hut.obj"]
    assert run("2/2").returncode == 0
    assert sorted(os.listdir("out/slide.gltf")) == [
        "000.npy", "000.png", "001.npy", "001.png", "cameras.json"]
    camera = json.loads(Path("out/hut.obj/cameras.json").read_text())[1]
    depth = rastrum.render("hut.obj", size=(32, 32), depth=True, **camera).depth
    assert_array_equal(np.load("out/hut.obj/001.npy"), depth)
    assert np.isfinite(depth[16, 16]) and np.isinf(depth[[0, -1]]).all()
