"""Rastrum, a fast software renderer that gives the same pixels on every processor.

    scene = rastrum.load("model.obj")
    frame = rastrum.render(scene, size=(320, 240), fov=50, depth=True)
    frame.color, frame.depth

`help(rastrum.render)` lists the options.
"""

from . import _core
from ._arrays import rotation
from ._errors import (ArgumentError, Error, FileError, FormatError, MissingFileError,
                      OutOfMemoryError, SceneWarning)
from ._frame import Frame
from ._golden import assert_golden
from ._material import Material
from ._render import iter_frames, render, render_many
from ._scene import Node, Scene, load

__version__ = _core.version
picture_version = _core.picture_version

__all__ = ["ArgumentError", "Error", "FileError", "FormatError", "Frame", "Material",
           "MissingFileError", "Node", "OutOfMemoryError", "Scene", "SceneWarning",
           "assert_golden", "iter_frames", "load", "picture_version", "render", "render_many",
           "rotation"]

# So that tracebacks and pickles name them as users do.
for _class in (ArgumentError, Error, FileError, FormatError, Frame, Material, MissingFileError,
               Node, OutOfMemoryError, Scene, SceneWarning):
    _class.__module__ = __name__
