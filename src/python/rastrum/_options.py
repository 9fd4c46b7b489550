"""From keywords to options. Values become text, which the library reads as a command line's."""

from __future__ import annotations

import math
import os
import textwrap
from typing import Any, Iterator, Mapping, NamedTuple, Tuple

import numpy as np

from . import _arrays, _core
from ._errors import ArgumentError

Settings = Tuple[Tuple[str, bytes], ...]


class Row(NamedTuple):
    name: str
    form: str | None
    help: str
    default: str | None
    separator: str
    repeats: bool
    shapes_scene: bool  # it changes the scene itself, and not only how that is drawn


ROWS = {row[0].replace("-", "_"): Row(*row) for row in _core.table()}
_SHAPING = {row.name for row in ROWS.values() if row.shapes_scene}
_NOT_IN_THE_TABLE = {"normals-file": "normal_buffer", "parts-file": "part_buffer",
                     "depth": "depth"}


class Options:
    """Settings, over those of a lower layer. It never changes."""

    def __init__(self, settings: Settings, lower: Options | None = None) -> None:
        self.handle: _core.Options = _core.options(settings, lower.handle if lower else None)
        self._arguments = settings, lower
        self._all: Settings = (lower._all if lower else ()) + settings

    def __reduce__(self) -> tuple[Any, ...]:
        return Options, self._arguments

    def under(self, keywords: Mapping[str, Any]) -> Options:
        return Options(settings_of(keywords), self) if keywords else self

    def text(self, name: str) -> bytes | None:
        return dict(self._all).get(name)

    def shaping(self) -> Settings:
        """Two sets for which this is equal want the scene in the same state."""
        return tuple(setting for setting in self._all if setting[0] in _SHAPING)


def path_bytes(path: str | os.PathLike[str]) -> bytes:
    return os.fsencode(path)


def _is_text(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def _text(value: Any, separator: str) -> bytes:
    if _is_text(value):
        return path_bytes(value)
    if isinstance(value, (bool, np.bool_)):
        return b"on" if value else b"off"
    if isinstance(value, (int, float, np.number)):
        text = repr(float(value))
        return (text[:-2] if text.endswith(".0") else text).encode()
    if not isinstance(value, (tuple, list)):
        value = np.asarray(value)
        if value.dtype.kind not in "iufU":
            raise TypeError(value)
        value = value.ravel().tolist()
    return separator.encode().join(_text(item, separator) for item in value)


def _repeated(value: Any) -> list[Any]:
    """One text or one row of numbers is a single value."""
    items = [value] if _is_text(value) or not np.iterable(value) else list(value)
    is_row = items and not any(_is_text(item) or np.iterable(item) for item in items)
    return [items] if is_row else items


def _intrinsics(value: Any) -> Any:
    if _is_text(value) or np.ndim(value) != 2:
        return value
    k = _arrays.finite("intrinsics", value, (3, 3))
    if k[0, 1] or k[1, 0] or list(k[2]) != [0, 0, 1]:
        raise ArgumentError("intrinsics must be [[fx, 0, cx], [0, fy, cy], [0, 0, 1]]")
    return k[0, 0], k[1, 1], k[0, 2], k[1, 2]


def _view_matrix(extrinsics: Any) -> Any:
    """OpenCV's camera looks along +Z with Y down, and OpenGL's along -Z with Y up."""
    if isinstance(extrinsics, (tuple, list)) and len(extrinsics) == 2:
        turn = _arrays.finite("rvec", np.squeeze(extrinsics[0]), (3,), (3, 3))
        matrix = np.eye(4)
        if turn.ndim == 2:
            matrix[:3, :3] = turn
        elif turn.any():
            x, y, z = turn
            matrix = _arrays.rotation(turn, math.degrees(math.sqrt(x * x + y * y + z * z)))
        matrix[:3, 3] = _arrays.triple("tvec", np.squeeze(extrinsics[1]))
    else:
        matrix = _arrays.affine("extrinsics", extrinsics)
    matrix[1:3] *= -1
    return matrix


def _unknown(keyword: str) -> TypeError:
    nearest = _core.nearest(keyword.replace("_", "-")) or ""
    hint = _NOT_IN_THE_TABLE.get(nearest) or nearest.replace("-", "_")
    if keyword.startswith("no_") and keyword[3:] in ROWS:
        hint = f"{keyword[3:]}=False"
    elif hint == keyword or (hint not in ROWS and nearest not in _NOT_IN_THE_TABLE):
        return TypeError(f"there is no option '{keyword}' here")
    return TypeError(f"there is no option '{keyword}'; did you mean '{hint}'?")


def _settings(keyword: str, value: Any) -> Iterator[tuple[str, bytes]]:
    if keyword not in ROWS and keyword != "extrinsics":
        raise _unknown(keyword)
    if value is None:
        return
    if keyword == "extrinsics":
        keyword, value = "view_matrix", _view_matrix(value)
    elif keyword == "intrinsics":
        value = _intrinsics(value)
    row = ROWS[keyword]
    for item in _repeated(value) if row.repeats else [value]:
        try:
            yield row.name, _text(item, row.separator)
        except TypeError:
            raise TypeError(f"{keyword} takes {row.form or 'a bool'}, not {value!r}") from None


def settings_of(keywords: Mapping[str, Any]) -> Settings:
    if keywords.get("extrinsics") is not None and keywords.get("view_matrix") is not None:
        raise ArgumentError("extrinsics and view_matrix contradict each other")
    return tuple(setting for pair in keywords.items() for setting in _settings(*pair))


def describe() -> str:
    """The keywords, for a docstring."""
    lines = []
    for keyword, row in ROWS.items():
        default = f" (default: {row.default})" if row.default else ""
        lines.append(f"    {keyword}={row.form or 'True|False'}")
        lines.append(textwrap.indent(row.help + default, " " * 8))
    return "\n".join(lines)
