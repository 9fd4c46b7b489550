"""How a scene was made, so that it can be made again: in another process, with other options for
loading, or as it was when a frame was drawn."""

from __future__ import annotations

import os
from typing import Mapping, NamedTuple, Union

from . import _core
from ._arrays import MeshArrays
from ._errors import FileError, MissingFileError
from ._material import Material
from ._options import Options


class Mesh(NamedTuple):
    arrays: MeshArrays
    material: Material | None


class Addition(NamedTuple):
    """A node that was added, and what it shows: a mesh, a file by its path, or nothing."""

    name: str
    parent: int  # -1 for the world
    transform: bytes
    content: Union[Mesh, bytes, None]


class Recipe(NamedTuple):
    paths: tuple[bytes, ...] | None  # () for the built-in scene, and None for an empty one
    options: Options
    additions: tuple[Addition, ...]
    moves: Mapping[int, bytes]  # by the node's number

    def files(self) -> list[bytes]:
        added = [addition.content for addition in self.additions]
        return [*(self.paths or ()), *(path for path in added if isinstance(path, bytes))]


def _sharpened(error: FileError, *paths: bytes) -> FileError:
    return error if all(map(os.path.exists, paths)) else MissingFileError(*error.args)


class Built:
    """The library's scene for a recipe, loaded with `options`."""

    def __init__(self, recipe: Recipe, options: Options) -> None:
        self.options = options
        self._materials: dict[Material, _core.Material] = {}
        files = Options(tuple(("scene", path) for path in recipe.paths or ()), options)
        try:
            self.handle = _core.load(None if recipe.paths is None else files.handle)
        except FileError as error:
            raise _sharpened(error, *recipe.paths or ()) from None
        for addition in recipe.additions:
            self.add(addition)
        for node, transform in recipe.moves.items():
            _core.move_node(self.handle, node, transform)

    def add(self, addition: Addition) -> int:
        """Returns the new node's number."""
        name, parent, transform, content = addition
        mesh = self._add_mesh(name, content) if isinstance(content, Mesh) else -1
        children = self._add_file(content) if isinstance(content, bytes) else []
        node = _core.add_node(self.handle, name, parent, transform, mesh)
        for child in children:
            _core.set_parent(self.handle, child, node)
        return node

    def _add_mesh(self, name: str, mesh: Mesh) -> int:
        if mesh.material and mesh.material not in self._materials:
            self._materials[mesh.material] = mesh.material._add_to(self.handle)
        material = self._materials[mesh.material] if mesh.material else None
        return _core.add_mesh(self.handle, self.options.handle, material, name, *mesh.arrays)

    def _add_file(self, path: bytes) -> list[int]:
        try:
            return _core.add_file(self.handle, self.options.handle, path)
        except FileError as error:
            raise _sharpened(error, path) from None
