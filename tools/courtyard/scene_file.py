"""Writes the scene file, with the opening view and the light, and the flight through the scene."""

from pathlib import Path

from .obj_file import numbers
from .plan import Node

OPENING = """\
# A Renaissance courtyard. Made by tools/courtyard: change that, and not these files.
version = 1
eye = -2.5,2.2,9.8
target = 1.9,5.3,-3
fov = 63

# The afternoon sun, and the warm light that comes back from the walls that it strikes.
light = -0.47,0.76,0.42:color=1,0.94,0.82:intensity=1.6
light = 0.6,-0.15,-0.5:color=1,0.88,0.72:intensity=0.26
ambient = 0.56
sky = 0.86,0.92,1
ground = 0.92,0.82,0.7

# In any look it stands under the sky, on its own ground, with its occlusion in its vertex colours.
background = sky
floor = none
ambient-occlusion = off
"""

# Seconds, eye and target: around the fountain, along an arcade, then up and out over the roofs.
FLIGHT = [
    (0, (-2.5, 2.2, 9.8), (1.9, 5.3, -3)),
    (3, (2, 2, 6.5), (0, 3.2, 0)),
    (5, (6.5, 2, 6.2), (12, 2.6, 3)),
    (7, (11.2, 2, 5.8), (12, 2.6, -4)),
    (9, (12, 2, 0), (10, 2.6, -10)),
    (10.5, (11.8, 2.1, -5), (3, 3, -7)),
    (11.5, (9.5, 2.3, -6.2), (0, 3, -2)),
    (13, (4.5, 4, -5), (0, 4.4, 0)),
    (15, (-4, 8, -2), (4, 6, 6)),
    (17, (-6, 15, 7), (2, 8, -6)),
    (20, (-20, 25, 32), (0, 9, -3)),
]


def section(node: Node) -> str:
    lines = [f"[node {node.name}]"]
    if node.maker:
        lines.append(f"mesh = {node.maker.__name__}.obj")
    if node.parent:
        lines.append(f"parent = {node.parent.name}")
    if any(node.position):
        lines.append(f"position = {numbers(node.position, 3, ',')}")
    if node.yaw:
        lines.append(f"rotation = 0,{node.yaw:g},0")
    if node.scale != 1:
        lines.append(f"scale = {node.scale:g}")
    return "\n".join(lines) + "\n"


def write_scene(nodes: list[Node], path: Path) -> None:
    path.write_text("\n".join([OPENING, *map(section, nodes)]), encoding="ascii")


def write_flight(path: Path) -> None:
    keys = [f"{seconds}  {numbers(eye, 2)}  {numbers(target, 2)}\n"
            for seconds, eye, target in FLIGHT]
    path.write_text("# seconds  eye  target\n" + "".join(keys), encoding="ascii")
