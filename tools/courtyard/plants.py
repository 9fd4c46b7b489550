"""Plants, as clouds of cut-out cards. Each card is lit as if it lay on the plant's rounded
outline, and the inner ones are darker, which makes a few hundred quads read as a volume."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, chance, cross, floats, mix, ramp, spiral_directions, stack, steps, unit
from .mesh import Mesh, Part, moved
from .shapes import ball, lathe, torus, tube

CARD = floats([(0, 0), (1, 0), (1, 1), (0, 1)])
DEEP_SHADE = (.5, .56, .55)


def cards(material: str, centers: Floats, outward: Floats, size: ArrayLike, light: Floats,
          seed: int, spin: float = 3.0) -> Mesh:
    """`size` is a width and a height; `spin` is how far from upright the cards may turn."""
    random = chance(seed)
    facing = unit(outward + random.uniform(-.55, .55, centers.shape))
    right = unit(cross((0, 1, 0) + random.uniform(-spin, spin, centers.shape), facing))
    offsets = (CARD - .5) * floats(size) * random.uniform(.8, 1.2, (len(centers), 1, 1))
    corners = (centers[:, None] + right[:, None] * offsets[..., :1]
               + cross(facing, right)[:, None] * offsets[..., 1:])
    normals = unit(outward + facing * .5 + (0, .35, 0))
    colors = mix(DEEP_SHADE, (1, 1, 1), light * random.uniform(.75, 1, len(centers)))
    return [Part(material, corners, np.repeat(normals[:, None], 4, axis=1),
                 np.repeat(colors[:, None], 4, axis=1), np.tile(CARD, (len(centers), 1, 1)))]


def crown(material: str, radii: ArrayLike, count: int, card_size: float, seed: int) -> Mesh:
    outward = spiral_directions(count)
    depth = chance(seed).uniform(.55, 1, count)
    light = ramp(depth + .3 * outward[:, 1], .35, 1)
    return cards(material, outward * depth[:, None] * floats(radii), outward, card_size, light,
                 seed)


def pot() -> Mesh:
    body = [(.3, 0), (.3, .05), (.26, .09), (.36, .3), (.41, .5), (.43, .52), (.415, .55),
            (.42, .62), *torus(.44, .63, .72), (.39, .7), (.39, .62)]
    return lathe("terracotta", body) + lathe("bark", [(.39, .62), (0, .66)])


def lemon_tree() -> Mesh:
    height, radii = 2.05, floats((.78, .68, .78))
    trunk = tube("bark", floats([(0, .6, 0), (.03, 1, 0), (-.02, 1.4, .01), (0, 2, 0)]),
                 [.055, .042, .04, .02])
    fruit = [part for direction in spiral_directions(22)[2:]
             for part in ball("lemon", .052, direction * radii * 1.04, 6)]
    return pot() + trunk + moved(crown("leaves", radii, 150, .62, 1) + fruit, (0, height, 0))


def flower_pot() -> Mesh:
    return pot() + moved(crown("flowers", (.52, .36, .52), 40, .75, 2), (0, .95, 0))


def shrub() -> Mesh:
    return moved(crown("leaves", (.85, .7, .85), 90, .95, 3), (0, .6, 0))


def oak() -> Mesh:
    trunk = lathe("bark", [(.36, 0), (.24, .4), (.2, 1.6), (.26, 2.6)], 8)
    boughs = (((0, 4.4, 0), 1.9), ((1.3, 3.2, .5), 1.5), ((-1.3, 3.4, -.3), 1.6))
    return trunk + [part for seed, (center, radius) in enumerate(boughs) for part in
                    moved(crown("leaves", (radius, radius * .8, radius), 110, 1.3, seed), center)]


def cypress() -> Mesh:
    height, count = 9.0, 300

    def girth(share: Floats) -> Floats:
        return floats(.95 * np.sqrt(ramp(share, -.05, .25)) * (1 - share**1.9))

    share = steps(0, .98, count - 1)
    outward = unit(spiral_directions(count) * (1, 0, 1))
    centers = outward * girth(share)[:, None] * .85 + stack(0, .9 + share * height, 0)
    rings = steps(0, 1, 7)
    core = stack(girth(rings) * .7, .7 + rings * height).tolist()
    light = chance(4).uniform(.3, 1, count)
    return (lathe("bark", [(.2, 0), (.15, 1)], 6) + lathe("thicket", core, 8)
            + cards("needles", centers, outward, (.75, 1.3), light, 4, .2))


def wisteria() -> Mesh:
    """A bank of leaves along a rail at the origin, and strands in flower that hang from it."""
    random = chance(5)
    count, strands = 70, 34
    x = random.uniform(-1.5, 1.5, count)
    fall = random.uniform(0, 1, count) ** 1.5 * (1.25 - .45 * x**2)
    centers = stack(x, .08 - fall, .12 + .5 * fall + random.uniform(0, .12, count))
    outward = unit(stack(x * .2, .6 - fall * .5, 1))
    hang_x = random.uniform(-1.4, 1.4, strands)
    drop = .35 + random.uniform(0, 1, strands) * (1.45 - .55 * hang_x**2)
    hang_z = np.minimum(.35 + .5 * drop, .82) + random.uniform(0, .1, strands)
    hanging = stack(hang_x, -drop, hang_z)
    return (cards("vine", centers, outward, .62, ramp(fall, 2, 0), 5)
            + cards("wisteria", hanging, unit(stack(hang_x * .2, 0, 1)), (.55, .8),
                    np.ones(strands), 6, .08))
