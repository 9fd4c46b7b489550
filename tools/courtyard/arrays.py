"""Array types, and small helpers on them. Lengths are in metres and angles in degrees."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Color = tuple[float, float, float]
Point = tuple[float, float, float]
Profile = Sequence[tuple[float, float]]


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def stack(*components: ArrayLike) -> Floats:
    """Joins components, broadcast against each other, along a new last axis."""
    return floats(np.stack(np.broadcast_arrays(*components), axis=-1))


def steps(start: float, stop: float, count: int) -> Floats:
    """The ends of `count` equal steps."""
    return floats(np.linspace(start, stop, count + 1))


def sin(degrees: ArrayLike) -> Floats:
    return floats(np.sin(np.radians(degrees)))


def cos(degrees: ArrayLike) -> Floats:
    return floats(np.cos(np.radians(degrees)))


def length(vectors: ArrayLike) -> Floats:
    return floats(np.sqrt((floats(vectors) ** 2).sum(axis=-1)))


def unit(vectors: ArrayLike) -> Floats:
    return floats(floats(vectors) / np.maximum(length(vectors), 1e-12)[..., None])


def cross(a: ArrayLike, b: ArrayLike) -> Floats:
    return floats(np.cross(floats(a), floats(b)))


def ramp(values: ArrayLike, low: float, high: float) -> Floats:
    """Rises smoothly from 0 at `low` to 1 at `high`."""
    share = np.clip((floats(values) - low) / (high - low), 0, 1)
    return floats(share * share * (3 - 2 * share))


def mix(a: ArrayLike, b: ArrayLike, share: ArrayLike) -> Floats:
    """Blends colours or points; `share` lacks their last axis."""
    return floats(a) + (floats(b) - floats(a)) * floats(share)[..., None]


def spiral_directions(count: int) -> Floats:
    """Unit vectors spread evenly over the sphere, by the golden angle."""
    index = np.arange(count)
    height = 1 - (2 * index + 1) / count
    radius = np.sqrt(1 - height**2)
    return stack(radius * sin(index * 137.508), height, radius * cos(index * 137.508))


def chance(seed: int) -> np.random.RandomState:
    """NumPy promises that this generator's numbers never change."""
    return np.random.RandomState(seed)
