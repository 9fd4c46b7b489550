"""Scenes and their nodes."""

from __future__ import annotations

import contextlib
import os
import warnings
from typing import Any, Iterator, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _core
from ._errors import ArgumentError, SceneWarning
from ._material import Material
from ._options import Options, Settings, path_bytes, settings_of
from ._recipe import Addition, Built, Mesh, Recipe
from ._turns import Turns

Path = Union[str, "os.PathLike[str]"]


def _absolute(path: Path) -> bytes:
    """The scene may be loaded again after the working folder has changed."""
    given = path_bytes(path)
    return given if os.path.isabs(given) else os.path.join(os.getcwdb(), given)


def load(*paths: Path, **options: Any) -> Scene:
    """Reads OBJ, glTF, STL, PLY or INI files into one scene; with none, the built-in scene.

    The options are those of `render`, and hold for each frame that does not give them itself.
    """
    recipe = Recipe(tuple(map(_absolute, paths)), Options(settings_of(options)), (), {})
    scene = scene_from(recipe)
    scene._warn(stacklevel=3)
    return scene


def scene_from(recipe: Recipe) -> Scene:
    scene = Scene.__new__(Scene)
    scene.__setstate__(recipe)
    return scene


class Scene:
    """Nodes that place meshes in the world. A new one is empty; the options are as for `load`.

    Threads may share a scene. A pickled one holds its arrays and the paths of its files.
    """

    def __init__(self, **options: Any) -> None:
        self.__setstate__(Recipe(None, Options(settings_of(options)), (), {}))

    @classmethod
    def from_arrays(cls, vertices: ArrayLike, faces: ArrayLike | None = None,
                    **keywords: Any) -> Scene:
        """A scene of one mesh. The keywords are those of `add_mesh`, and options as for `load`."""
        names = {"name", "normals", "uvs", "colors", "face_colors", "texture", "material",
                 "transform"}
        if isinstance(keywords.get("normals"), str):
            names.remove("normals")
        scene = cls(**{key: value for key, value in keywords.items() if key not in names})
        scene.add_mesh(vertices, faces, **{key: keywords[key] for key in names & set(keywords)})
        return scene

    def add_mesh(self, vertices: ArrayLike, faces: ArrayLike | None = None, *, name: str = "mesh",
                 normals: ArrayLike | None = None, uvs: ArrayLike | None = None,
                 colors: ArrayLike | None = None, face_colors: ArrayLike | None = None,
                 texture: ArrayLike | None = None, material: Material | None = None,
                 transform: ArrayLike | None = None, parent: Node | None = None) -> Node:
        """Adds a node with a copy of a mesh, which is one part of that name.

        Each row of `faces` numbers the vertices of a line, a triangle or a quadrilateral, from 0.
        Without faces, the vertices are points. `normals`, `uvs` and `colors` have a row for each
        vertex. Colours are sRGB: integers up to 255, or floats up to 1. `texture` is short for
        `material=Material(texture=texture)`.
        """
        if texture is not None:
            if material:
                raise ArgumentError("texture and material contradict each other")
            material = Material(texture=texture)
        if material is not None and not isinstance(material, Material):
            raise TypeError(f"material must be a rastrum.Material, not {material!r}")
        if material and material._has_maps and uvs is None:
            raise ArgumentError("a texture needs uvs")
        arrays = _arrays.mesh_arrays(vertices, faces, normals, uvs, colors, face_colors)
        return self._add(name, parent, transform, Mesh(arrays, material))

    def add_file(self, path: Path, *, name: str | None = None, transform: ArrayLike | None = None,
                 parent: Node | None = None) -> Node:
        """Adds a node with all of a file under it. Its name is the file's, ending and all."""
        name = path_bytes(os.path.basename(path)).decode(errors="replace") if name is None else name
        return self._add(name, parent, transform, _absolute(path))

    def add_node(self, name: str = "", *, transform: ArrayLike | None = None,
                 parent: Node | None = None) -> Node:
        """Adds a node that shows nothing, such as a joint, to move others with."""
        return self._add(name, parent, transform, None)

    @property
    def nodes(self) -> list[Node]:
        with self._turns.take():
            count = len(_core.node_names(self._built.handle))
        return [Node(self, index) for index in range(count)]

    def node(self, name: str) -> Node:
        """The first node of that name."""
        with self._turns.take():
            names = _core.node_names(self._built.handle)
        if name not in names:
            raise KeyError(f"the scene has no node {name!r}; its first are {names[:10]}")
        return Node(self, names.index(name))

    @property
    def parts(self) -> dict[int, str]:
        """The name for each number in a frame's `parts`."""
        with self._turns.take():
            return dict(enumerate(_core.part_names(self._built.handle), 1))

    @property
    def animations(self) -> list[tuple[str, float]]:
        """The name and the seconds of each of glTF's animations."""
        with self._turns.take():
            return _core.clips(self._built.handle)

    @property
    def bounds(self) -> NDArray[np.float64]:
        """The least x, y and z of all that is drawn, and the greatest: 2 x 3."""
        with self._shown(self._options) as handle:
            return np.array(_core.bounds(handle))

    def __getstate__(self) -> Recipe:
        with self._turns.take():
            return self._recipe()

    def __setstate__(self, recipe: Recipe) -> None:
        self._paths, self._options = recipe.paths, recipe.options
        self._additions, self._moves = list(recipe.additions), dict(recipe.moves)
        self._snapshot: Recipe | None = recipe
        self._built = Built(recipe, recipe.options)
        self._arrangement: Settings | None = None
        self._turns = Turns()
        self._warnings_given = 0

    def _recipe(self) -> Recipe:
        """The same object until the scene changes."""
        if not self._snapshot:
            self._snapshot = Recipe(self._paths, self._options, tuple(self._additions),
                                    dict(self._moves))
        return self._snapshot

    @contextlib.contextmanager
    def _changing(self) -> Iterator[None]:
        with self._turns.take():
            self._snapshot = self._arrangement = None
            yield

    def _add(self, name: str, parent: Node | None, transform: ArrayLike | None,
             content: Mesh | bytes | None) -> Node:
        if parent and parent._scene is not self:
            raise ArgumentError("the parent belongs to another scene")
        if not isinstance(name, str) or "\0" in name:
            raise TypeError(f"a name must be text, not {name!r}")
        addition = Addition(name, parent._index if parent else -1,
                            _arrays.affine("transform", transform).tobytes(), content)
        with self._changing():
            node = Node(self, self._built.add(addition))
            self._additions.append(addition)
        self._warn(stacklevel=4)
        return node

    def _warn(self, stacklevel: int) -> None:
        with self._turns.take():
            fresh = _core.warnings(self._built.handle)[self._warnings_given:]
            self._warnings_given += len(fresh)
        for line in fresh:
            warnings.warn(line, SceneWarning, stacklevel)

    def _arrange(self, options: Options) -> None:
        if not _core.loads_alike(self._built.options.handle, options.handle):
            if options.text("gltf-scene") != self._options.text("gltf-scene"):
                raise ArgumentError("gltf_scene decides which nodes there are: give it to load()")
            self._built, self._arrangement = Built(self._recipe(), options), None
        wanted = tuple(setting for setting in options.shaping() if setting[0] != "time")
        anew, self._arrangement = wanted != self._arrangement, None
        _core.arrange(self._built.handle, options.handle, anew)
        self._arrangement = wanted

    @contextlib.contextmanager
    def _shown(self, options: Options, alone: bool = False) -> Iterator[_core.Scene]:
        """The scene as the options want it. Only who has it alone may change its time."""
        with self._turns.take(None if alone else options.shaping(), lambda: self._arrange(options)):
            yield self._built.handle


class Node:
    """A place in a scene's tree. Its matrices are 4x4 for column vectors, and read-only."""

    def __init__(self, scene: Scene, index: int) -> None:
        self._scene, self._index = scene, index

    def __repr__(self) -> str:
        return f"<rastrum.Node {self._index} {self.name!r}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Node) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return self._index

    def _describe(self) -> tuple[str, int, bytes]:
        with self._scene._turns.take():
            return _core.describe_node(self._scene._built.handle, self._index)

    @property
    def name(self) -> str:
        return self._describe()[0]

    @property
    def parent(self) -> Node | None:
        index = self._describe()[1]
        return Node(self._scene, index) if index >= 0 else None

    @property
    def transform(self) -> NDArray[np.float64]:
        """To the parent's coordinates. Assign to it to move the node and all under it."""
        return _arrays.matrix_from(self._describe()[2])

    @transform.setter
    def transform(self, matrix: NDArray[np.float64]) -> None:
        data = _arrays.affine("transform", matrix).tobytes()
        with self._scene._changing():
            _core.move_node(self._scene._built.handle, self._index, data)
            self._scene._moves[self._index] = data

    @property
    def world_transform(self) -> NDArray[np.float64]:
        with self._scene._shown(self._scene._options) as handle:
            return _arrays.matrix_from(_core.world_transform(handle, self._index))
