"""What was drawn."""

from __future__ import annotations

import os
import tempfile
import weakref
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _core
from ._errors import ArgumentError
from ._options import Options, path_bytes
from ._recipe import Recipe
from ._scene import Path, Scene


class Origin(NamedTuple):
    """What a frame shows, for explaining how it differs from a golden picture."""

    scene: weakref.ref[Scene]  # a list of frames should not keep every model in memory
    recipe: Recipe
    options: Options
    number: int


class Layers(NamedTuple):
    color: NDArray[np.uint8]
    depth: NDArray[np.float32] | None
    normals: NDArray[np.float32] | None
    parts: NDArray[np.uint32] | None
    linear: NDArray[np.float32] | None


class Frame:
    """A picture, and what else was asked for. The renderer wrote straight into these arrays, which
    no later frame touches. Their top row comes first."""

    def __init__(self, layers: Layers, origin: Origin | None = None) -> None:
        self._layers, self._origin = layers, origin

    @property
    def color(self) -> NDArray[np.uint8]:
        """Height x width x 4: sRGB, and alpha that is not premultiplied."""
        return self._layers.color

    @property
    def depth(self) -> NDArray[np.float32]:
        """Height x width: the distance along the view axis; infinity where there is nothing."""
        return self._asked_for(self._layers.depth, "depth")

    @property
    def normals(self) -> NDArray[np.float32]:
        """Height x width x 3, in the world's coordinates; 0 where there is nothing."""
        return self._asked_for(self._layers.normals, "normal_buffer")

    @property
    def parts(self) -> NDArray[np.uint32]:
        """Height x width: keys of the scene's `parts`; 0 where there is nothing."""
        return self._asked_for(self._layers.parts, "part_buffer")

    @property
    def linear(self) -> NDArray[np.float32]:
        """Height x width x 4: linear light before tone mapping, and alpha."""
        return self._asked_for(self._layers.linear, "linear_buffer")

    @staticmethod
    def _asked_for(layer: NDArray[Any] | None, keyword: str) -> NDArray[Any]:
        if layer is None:
            raise AttributeError(f"this frame was rendered without {keyword}=True")
        return layer

    def save(self, path: Path) -> None:
        """Writes the colours as a PNG file, which appears whole or not at all."""
        if os.path.splitext(path)[1].lower() not in (".png", ""):
            raise ArgumentError(f"{os.fspath(path)}: save() writes only PNG files")
        threads = self._origin.options.text("threads") if self._origin else None
        save_png(self.color, path, int(float(threads or 0)))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return self.color.astype(dtype or np.uint8, copy=bool(copy))

    def __reduce__(self) -> tuple[Any, ...]:
        return Frame, (self._layers,)

    def __repr__(self) -> str:
        names = (name for name, layer in zip(Layers._fields, self._layers) if layer is not None)
        height, width = self.color.shape[:2]
        return f"<rastrum.Frame {width}x{height}: {', '.join(names)}>"

    def _repr_png_(self) -> bytes:
        """How a notebook shows it."""
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "frame.png")
            self.save(path)
            with open(path, "rb") as file:
                return file.read()


def save_png(color: NDArray[np.uint8], path: Path, threads: int = 0) -> None:
    height, width, _ = _arrays.numbers("color", color, (None, None, 4)).shape
    _core.save_png(color, width, height, path_bytes(path), threads)
