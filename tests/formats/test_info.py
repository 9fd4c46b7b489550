"""rastrum info, and what only files on a disk can show: formats of pictures, pipes, folders."""

import os
import struct
import unittest
import zlib

import numpy as np
from PIL import Image
from program import SQUARE, ProgramTest

TEXTURED = ("mtllib scene.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
            "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\no wall\nusemtl paint\nf 1/1 2/2 3/3 4/4\n")
HEAD_ON = "--size 16x16 --eye 0,0,5 --target 0,0,0 --ortho 2 --shading unlit --filter nearest"
QUARTERS = np.array([[[220, 40, 40], [40, 200, 60]], [[50, 60, 230], [240, 220, 60]]], np.uint8)
TILE = QUARTERS.repeat(8, axis=0).repeat(8, axis=1)


class InfoTest(ProgramTest):
    def textured(self, name):
        self.write("scene.obj", TEXTURED)
        self.write("scene.mtl", f"newmtl paint\nKd 1 1 1\nmap_Kd {name}\n")

    def test_json_holds_what_the_files_say(self):
        self.textured("tile.png")
        Image.fromarray(TILE).save(self.folder / "tile.png")
        self.write("more.obj", "v 0 0 3\nv 0 0 4\nl 1 2\np 1 2\nusemtl gone\np 1\n")
        info = self.json("info scene.obj more.obj")
        self.assertEqual([info[key] for key in ("triangles", "lines", "points", "vertices")],
                         [2, 1, 3, 6])
        self.assertEqual(info["bounds"], {"min": [-1, -1, 0], "max": [1, 1, 4]})
        self.assertEqual([(part["name"], part["triangles"]) for part in info["parts"]],
                         [("wall", 2), ("more", 0)])
        self.assertEqual(info["materials"][0]["maps"], {"diffuse": "tile.png"})
        self.assertEqual(info["textures"][0]["width"], 16)
        self.assertGreater(info["memory"]["textures"], 16 * 16 * 4)
        self.assertEqual(info["files"], ["scene.obj", "scene.mtl", "tile.png", "more.obj"])
        self.assertEqual(info["warnings"], ['more.obj:5: cannot find the material "gone"'])
        self.refused("info more.obj --strict", naming="gone")

    def test_text_is_cut_to_length_and_safe_for_a_terminal(self):
        parts = "".join(f"g part{i}\x7f\x9b\nf 1 2 3\n" for i in range(30))
        self.write("scene.obj", SQUARE + parts)
        text = self.rastrum("info scene.obj").stdout
        self.assertIn("triangles  32\n", text)
        self.assertIn("and 11 more", text)
        self.assertRegex(text, r"memory +[1-9][\d.]* kB")
        self.assertNotIn("\x9b", text)
        self.assertIn("part29", self.rastrum("info scene.obj --all").stdout)

    def test_each_picture_format_is_drawn_upright(self):
        tile = Image.fromarray(TILE)
        empty_alpha = tile.convert("RGBA")
        empty_alpha.putalpha(0)
        for name, picture, options in [
            ("a.png", tile, {}), ("b.png", tile.quantize(4), {}), ("a.bmp", tile, {}),
            ("a.tga", tile, {"rle": True}), ("b.tga", empty_alpha, {}), ("a.ppm", tile, {}),
            ("a.gif", tile, {}), ("a.jpg", tile, {"quality": 100, "subsampling": 0}),
            ("b.jpg", tile, {"quality": 100, "subsampling": 0, "progressive": True}),
        ]:
            with self.subTest(name):
                picture.save(self.folder / name, **options)
                self.textured(name)
                drawn = self.render("scene.obj --strict", HEAD_ON)[..., :3]
                self.assertLessEqual(np.abs(drawn - TILE).max(), 2 * name.endswith("jpg"))

    def test_letter_case_is_ignored_on_the_disk_unless_it_tells_files_apart(self):
        self.write("Maps/x", "")
        for name in "Tile.png", "tile.png":
            Image.fromarray(TILE).save(self.folder / "Maps" / name)
        for written, found in ("MAPS\\tile.png", "tile.png"), ("maps/TILE.png", "Tile.png"):
            self.textured(written)
            self.assertEqual(self.json("info scene.obj")["textures"][0]["name"], f"Maps/{found}")

    def test_only_regular_files_are_opened(self):
        os.mkfifo(self.folder / "pipe")
        (self.folder / "folder").mkdir()
        for name in "pipe", "folder":
            self.refused("info", name, naming=[name, "not a"])
            self.textured(name)
            self.refused("info scene.obj --strict", naming=f'texture "{name}"')
            self.write("other.obj", f"mtllib {name}\n{SQUARE}")
            self.refused("info other.obj --strict", naming=f'library "{name}"')

    def test_a_huge_picture_is_refused_by_its_header(self):
        self.textured("huge.png")
        chunks = [b"IHDR" + struct.pack(">IIB4x", 100000, 100000, 8), b"IDAT", b"IEND"]
        self.write("huge.png", b"\x89PNG\r\n\x1a\n" + b"".join(
            struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
            for chunk in chunks))
        self.refused("info scene.obj --strict", naming="100000x100000 is over the limit")


if __name__ == "__main__":
    unittest.main()
