"""Remakes the built-in scene. From the top of the project: python3 -m tools.courtyard [FOLDER]"""

import argparse
from pathlib import Path

from .materials import write_library
from .obj_file import write_obj
from .occlusion import bake
from .plan import make_plan
from .scene_file import write_flight, write_scene


def write_build_list(folder: Path) -> None:
    """Meson takes no wildcards, so it is told which files to embed."""
    names = sorted(path.name for path in folder.iterdir()
                   if path.suffix in (".ini", ".obj", ".mtl", ".jpg", ".png"))
    lines = ["courtyard_flight = files('flight.path')", "courtyard_files = files(",
             *(f"  '{name}'," for name in names), ")\n"]
    (folder / "meson.build").write_text("\n".join(lines), encoding="ascii")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m tools.courtyard", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path,
                        default=Path(__file__).resolve().parents[2] / "assets" / "courtyard")
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)

    nodes = make_plan()
    makers = dict.fromkeys(node.maker for node in nodes if node.maker)
    for maker, mesh in bake({maker: maker() for maker in makers}, nodes).items():
        write_obj(mesh, folder / f"{maker.__name__}.obj")
    write_library(folder)
    write_scene(nodes, folder / "courtyard.ini")
    write_flight(folder / "flight.path")
    write_build_list(folder)


if __name__ == "__main__":
    main()
