"""From a scene and options to frames."""

from __future__ import annotations

import functools
import os
import threading
import weakref
from typing import Any, Iterable, Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import ArgumentError
from ._frame import Frame, Layers, Origin
from ._options import Options, describe
from ._scene import Path, Scene, load

_this_thread = threading.local()


def renderer_for(options: Options) -> _core.Renderer:
    """Each thread keeps its last renderer, and with it the threads, memory and shadow map."""
    wanted = options.text("threads"), options.text("isa")
    if getattr(_this_thread, "wanted", None) != wanted:
        _this_thread.renderer = _core.renderer(options.handle)
        _this_thread.wanted = wanted
    renderer: _core.Renderer = _this_thread.renderer
    return renderer


@functools.lru_cache(maxsize=4)
def _kept_environment(path: bytes, version: tuple[int, ...]) -> _core.Environment:
    return _core.load_environment(path)


def _environment(text: bytes | None) -> _core.Environment | None:
    """None leaves it to the library: the names of its own, and the error for a missing file."""
    if not text or b"." not in text or not os.path.isfile(text):
        return None
    file = os.stat(text)
    return _kept_environment(text, (file.st_dev, file.st_ino, file.st_size, file.st_mtime_ns))


class Job:
    """The look and the cameras that options ask for. Make it while it is the scene's turn."""

    def __init__(self, scene: _core.Scene, options: Options) -> None:
        self.scene = scene
        self.handle, environment = _core.begin_job(scene, options.handle)
        self._environment = _environment(environment)
        plan = _core.plan_job(self.handle, self._environment)
        self.width, self.height, self.frame_count, self.is_sequence, self._fills_frame = plan

    def _array(self, dtype: type, empty: float, *channels: int) -> NDArray[Any]:
        shape = self.height, self.width, *channels
        return np.empty(shape, dtype) if self._fills_frame else np.full(shape, empty, dtype)

    def draw(self, options: Options, number: int, wanted: tuple[bool, ...]) -> Layers:
        depth, normals, parts, linear = wanted
        layers = Layers(self._array(np.uint8, 0, 4),
                        self._array(np.float32, np.inf) if depth else None,
                        self._array(np.float32, 0, 3) if normals else None,
                        self._array(np.uint32, 0) if parts else None,
                        self._array(np.float32, 0, 4) if linear else None)
        _core.draw(self.handle, renderer_for(options), number, *layers)
        return layers


def _frames(scene: Scene, options: Options, wanted: tuple[bool, ...],
            single: bool = False) -> Iterator[Frame]:
    def draw(number: int) -> Frame:
        return Frame(job.draw(options, number, wanted),
                     Origin(weakref.ref(scene), scene._recipe(), options, number))

    # No turn lasts past a `yield`, since the caller may then change the scene.
    with scene._shown(options) as handle:
        job = Job(handle, options)
        still = None if job.is_sequence else draw(0)
    if still:
        yield still
        return
    if single and job.frame_count > 1:
        raise ArgumentError(f"these options make {job.frame_count} frames: use render_many()")
    for number in range(job.frame_count):
        with scene._shown(options, alone=True) as handle:
            job = job if job.scene is handle else Job(handle, options)
            frame = draw(number)
        yield frame


def _scene_and_options(scene: Scene | Path, keywords: dict[str, Any]) -> tuple[Scene, Options]:
    if isinstance(scene, Scene):
        return scene, scene._options.under(keywords)
    loaded = load(scene, **keywords)
    return loaded, loaded._options


def _switches(*given: bool) -> tuple[bool, ...]:
    if any(isinstance(switch, (str, os.PathLike)) for switch in given):
        raise TypeError("depth and the buffers take True, and come back as the frame's arrays")
    return given


def render(scene: Scene | Path, *, depth: bool = False, normal_buffer: bool = False,
           part_buffer: bool = False, linear_buffer: bool = False, **options: Any) -> Frame:
    """Draws a scene, or a file, as `rastrum render` would with those options.

    A value is text as on the command line, a bool, a number, or a tuple or array of numbers. An
    option that may be repeated takes a list of such values, and None is the same as not giving one.
    `intrinsics` also takes OpenCV's 3x3 camera matrix. `extrinsics` is OpenCV's transform from the
    world to the camera: a 4x4 or 3x4 matrix, or (rvec, tvec). The other options are:
    """
    wanted = _switches(depth, normal_buffer, part_buffer, linear_buffer)
    (frame,) = _frames(*_scene_and_options(scene, options), wanted, single=True)
    return frame


render.__doc__ = f"{render.__doc__}\n{describe()}"


def iter_frames(scene: Scene | Path, cameras: Iterable[Mapping[str, Any]] | None = None, *,
                depth: bool = False, normal_buffer: bool = False, part_buffer: bool = False,
                linear_buffer: bool = False, **options: Any) -> Iterator[Frame]:
    """Like `render_many`, but draws each frame only when it is asked for."""
    wanted = _switches(depth, normal_buffer, part_buffer, linear_buffer)
    loaded, shared = _scene_and_options(scene, options)
    for camera in [{}] if cameras is None else cameras:
        if not isinstance(camera, Mapping):
            raise TypeError(f"a camera is a dict of options, such as eye, not {camera!r}")
        yield from _frames(loaded, shared.under(camera), wanted)


def render_many(scene: Scene | Path, cameras: Iterable[Mapping[str, Any]] | None = None,
                **keywords: Any) -> list[Frame]:
    """A frame for each camera, which is a dict of options that go over the others.

    The keywords are those of `render`. With `path`, `turntable`, `frames` or `fps` there is a frame
    for each step.
    """
    return list(iter_frames(scene, cameras, **keywords))
