"""Materials for meshes that come from arrays."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _arrays, _core
from ._errors import ArgumentError


def _share(name: str, value: float) -> float:
    if not 0 <= value <= 1:
        raise ArgumentError(f"{name} must be from 0 to 1, not {value}")
    return float(value)


def _color(name: str, given: ArrayLike) -> _arrays.Triple:
    red, green, blue = (_share(name, value) for value in _arrays.triple(name, given))
    return red, green, blue


class Material:
    """How a surface looks. It copies its arrays, and any number of meshes may share it.

    Colours are sRGB from 0 to 1, and multiply the texture and the vertices' colours. A texture is
    height x width x 1 to 4, with its top row first, of integers up to 255 or floats up to 1. With
    `metallic` or `roughness` the material is glTF's kind, and else an MTL file's, which has
    `specular` and `shininess`.
    """

    def __init__(self, color: ArrayLike = (1, 1, 1), *, texture: ArrayLike | None = None,
                 normal_map: ArrayLike | None = None, opacity: float = 1,
                 emission: ArrayLike = (0, 0, 0), specular: ArrayLike = (0, 0, 0),
                 shininess: float = 32, metallic: float | None = None,
                 roughness: float | None = None) -> None:
        self._has_maps = texture is not None or normal_map is not None
        self._values = (
            _color("color", color), _color("specular", specular), _color("emission", emission),
            float(_arrays.finite("shininess", shininess, ())), 1 - _share("opacity", opacity),
            metallic is not None or roughness is not None, _share("metallic", metallic or 0),
            _share("roughness", 0.5 if roughness is None else roughness),
            _arrays.texels("texture", texture), _arrays.texels("normal_map", normal_map))

    def _add_to(self, scene: _core.Scene) -> _core.Material:
        return _core.add_material(scene, *self._values)
