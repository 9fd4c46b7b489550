"""The materials, and the files that hold them: one library, and its pictures."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image

from . import foliage, masonry, ornament
from .arrays import Color, Floats
from .noise import Texture, normal_map

LIBRARY = "courtyard.mtl"
Painter = Callable[[], Texture]


@dataclass(frozen=True)
class Material:
    painter: Painter | None = None
    repeat: float = 1  # metres of surface that the texture covers, where it is projected
    color: Color = (1, 1, 1)
    specular: Color = (0, 0, 0)
    shininess: float = 0
    glow: Color = (0, 0, 0)
    opacity: float = 1
    takes_shade: bool = True  # has ambient occlusion baked in


def polished(painter: Painter, repeat: float, color: Color = (1, 1, 1)) -> Material:
    return Material(painter, repeat, color, (.4, .4, .4), 70)


def glass(color: Color) -> Material:
    glow = (color[0] * .7, color[1] * .7, color[2] * .7)
    return Material(None, 1, color, (1, 1, 1), 120, glow, .55, takes_shade=False)


def plant(painter: Painter) -> Material:
    """A faint glow stands for the light that shines through leaves."""
    return Material(painter, glow=(.3, .3, .25), takes_shade=False)


MATERIALS = {
    "stone": Material(masonry.limestone, 1.5),
    "ashlar": Material(masonry.ashlar, 3),
    "plaster": Material(masonry.plaster, 3, (.97, .87, .73)),
    "ochre": Material(masonry.plaster, 3, (.92, .68, .44)),
    "terracotta": Material(masonry.plaster, 1, (.74, .45, .31)),
    "cotto": Material(masonry.cotto, 1.5),
    "tiles": Material(masonry.roof_tiles),
    "wood": Material(masonry.wood, 1.5),
    "chequer": polished(masonry.chequer, 3.6),
    "white_marble": polished(masonry.marble, 2, (.84, .82, .77)),
    "rose_marble": polished(masonry.marble, 1.5, (.82, .57, .49)),
    "red_marble": polished(masonry.marble, 2, (.7, .36, .3)),
    "green_marble": polished(masonry.marble, 1, (.26, .36, .35)),
    "frieze": polished(ornament.frieze, 1),
    "majolica": polished(ornament.majolica, 1),
    "stars": Material(ornament.stars, glow=(.3, .3, .3)),
    "mosaic": Material(masonry.mosaic, 1.6),
    "gold": Material(None, 1, (.8, .59, .2), (1, .88, .55), 24, (.2, .13, .02)),
    "bronze": Material(None, 1, (.25, .2, .15), (.5, .4, .25), 30),
    "flame": Material(None, 1, (1, .9, .6), glow=(1, .9, .6), takes_shade=False),
    "water": Material(masonry.water, 2, (1, 1, 1), (1, 1, 1), 160, opacity=.55, takes_shade=False),
    "spray": Material(masonry.spray, .5, glow=(.5, .5, .5), opacity=.7, takes_shade=False),
    "ruby_glass": glass((.9, .1, .18)),
    "sapphire_glass": glass((.1, .4, .92)),
    "amber_glass": glass((1, .68, .16)),
    "stained_glass": Material(ornament.stained_glass, 1, (.6, .6, .6), (.6, .6, .6), 120,
                              (.92, .92, .92), .99, takes_shade=False),
    "grass": Material(masonry.grass, 5),
    "gravel": Material(masonry.gravel, 2),
    "bark": Material(masonry.wood, .5, (.75, .85, .9)),
    "lemon": Material(None, 1, (1, .82, .15), (.3, .3, .3), 20, (.3, .22, 0), takes_shade=False),
    "thicket": Material(None, 1, (.1, .19, .11), takes_shade=False),
    "leaves": plant(foliage.leaves),
    "vine": plant(foliage.vine),
    "flowers": plant(foliage.flowers),
    "needles": plant(foliage.needles),
    "wisteria": plant(foliage.wisteria),
}


def save_picture(texels: Floats, stem: Path) -> str:
    """PNG where there is alpha, with 32 levels a channel to keep it small; else JPEG."""
    if texels.shape[-1] == 4:
        path = stem.with_suffix(".png")
        levels = np.round(np.clip(texels, 0, 1) * 31) * 255 // 31
        Image.fromarray(levels.astype(np.uint8)).save(path, optimize=True)
    else:
        path = stem.with_suffix(".jpg")
        levels = np.round(np.clip(texels, 0, 1) * 255)
        Image.fromarray(levels.astype(np.uint8)).save(path, quality=88, subsampling=0,
                                                      optimize=True)
    return path.name


def save_maps(painter: Painter, folder: Path) -> dict[str, str]:
    """Returns the file for each MTL keyword."""
    texture, name = painter(), painter.__name__
    maps = {"map_Kd": save_picture(texture.color, folder / name)}
    if texture.height is not None:
        maps["norm"] = save_picture(normal_map(texture.height), folder / f"{name}_normal")
    return maps


def write_library(folder: Path) -> None:
    painters = {material.painter for material in MATERIALS.values() if material.painter}
    maps = {painter: save_maps(painter, folder) for painter in painters}
    lines = []
    for name, material in MATERIALS.items():
        lines += [f"newmtl {name}", "Kd {:g} {:g} {:g}".format(*material.color)]
        if material.shininess:
            lines += ["Ks {:g} {:g} {:g}".format(*material.specular), f"Ns {material.shininess:g}"]
        if any(material.glow):
            lines.append("Ke {:g} {:g} {:g}".format(*material.glow))
        if material.opacity < 1:
            lines.append(f"d {material.opacity:g}")
        if material.painter:
            files = maps[material.painter]
            lines += [f"{keyword} {file}" for keyword, file in files.items()]
            if any(material.glow):
                lines.append(f"map_Ke {files['map_Kd']}")
        lines.append("")
    (folder / LIBRARY).write_text("\n".join(lines), encoding="ascii")
