"""Noise that tiles, and the other makings of a texture. Pictures are indexed by row and column."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, chance, floats, ramp, stack, unit


@dataclass(frozen=True)
class Texture:
    color: Floats  # sRGB from 0 to 1, perhaps with alpha
    height: Floats | None = None  # in texels; becomes a normal map


def coordinates(size: int) -> tuple[Floats, Floats]:
    """Each texel's middle from 0 to 1: to the right, and downward."""
    x, y = np.meshgrid(*[(np.arange(size) + .5) / size] * 2)
    return floats(x), floats(y)


def value_noise(size: int, cells: int, seed: int) -> Floats:
    lattice = chance(seed).uniform(-1, 1, (cells, cells))
    position = np.arange(size) * cells / size
    cell = position.astype(int)
    share = ramp(position - cell, 0, 1)[:, None]
    for _ in range(2):
        lattice = (lattice[cell] * (1 - share) + lattice[(cell + 1) % cells] * share).T
    return floats(lattice)


def clouds(size: int, cells: int, seed: int, roughness: float = .55) -> Floats:
    """Octaves of noise from `cells` across down to the texel, mostly between -1 and 1."""
    total, weight = np.zeros((size, size)), 1.0
    while cells <= size // 2:
        # Shifted, so that the octaves' lattices do not line up.
        octave = value_noise(size, cells, seed * 1000 + cells)
        total += weight * np.roll(octave, (cells * 37, cells * 59), axis=(0, 1))
        cells, weight = cells * 2, weight * roughness
    return total


def lots(column: ArrayLike, row: ArrayLike, seed: int) -> Floats:
    """A number from -1 to 1 for each block or tile."""
    table = chance(seed).uniform(-1, 1, (64, 64))
    return floats(table[np.floor(row).astype(int) % 64, np.floor(column).astype(int) % 64])


def to_joint(position: Floats) -> Floats:
    """The distance to the nearest whole number."""
    return floats(np.abs(position - np.round(position)))


def lit(color: ArrayLike, change: ArrayLike) -> Floats:
    """Lighter or darker by a share."""
    return floats(color) * (1 + floats(change))[..., None]


def normal_map(height: Floats) -> Floats:
    """Green points up, toward rising V."""
    rightward = np.roll(height, -1, axis=1) - np.roll(height, 1, axis=1)
    upward = np.roll(height, 1, axis=0) - np.roll(height, -1, axis=0)
    return unit(stack(-rightward, -upward, 2)) / 2 + .5
