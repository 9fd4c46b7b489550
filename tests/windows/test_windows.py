"""What is different on Windows, tried under Wine. tests/windows/run starts this."""

import os
import re
import unittest
from pathlib import Path

from desktop import PATIENCE, Desktop, Viewer
from PIL import Image
from program import SQUARE, ProgramTest

PAINTED = "mtllib {}\nusemtl paint\nvt 0.5 0.5\n" + SQUARE.replace("1 2 3 4", "1/1 2/1 3/1 4/1")
LOOK = "--size 40x30 --view front --shading unlit --strict"
ORANGE = (255, 128, 0)


def on_drive(path):
    """Wine shows the whole file system as drive Z."""
    return Path("Z:" + str(path).replace("/", "\\"))


class WindowsTest(ProgramTest):
    def write_model(self, model, library, texture, as_named=None):
        """An orange square, in three files of one folder."""
        path = self.write(model, PAINTED.format(library))
        named = as_named or texture.encode()
        path.with_name(library).write_bytes(b"newmtl paint\nKd 1 1 1\nmap_Kd " + named + b"\n")
        Image.new("RGB", (2, 2), ORANGE).save(path.with_name(texture))
        return path

    def assert_orange(self, picture):
        self.assertEqual(tuple(picture[15, 20, :3]), ORANGE)

    def test_names_in_any_script(self):
        self.write_model("模型/дом🏠.obj", "υλικά.mtl", "لون.png")
        self.rastrum("render 模型\\дом🏠.obj", LOOK, "-o 模型\\그림.png")
        self.assert_orange(self.picture("模型/그림.png"))
        self.refused("info 模型/なし.obj", naming=["なし.obj", "No such file"])

    def test_a_name_in_an_old_code_page(self):
        self.write_model("a.obj", "a.mtl", "кирпич.png", "кирпич.png".encode("cp1251"))
        self.assert_orange(self.render("a.obj", LOOK))

    def test_drive_letters(self):
        texture = self.folder / "far" / "paint.png"
        model = self.write_model("near/a.obj", "a.mtl", "paint.png", bytes(on_drive(texture)))
        texture.parent.mkdir()
        model.with_name("paint.png").rename(texture)
        self.rastrum("render", on_drive(model), LOOK, "-o", on_drive(self.folder / "a.png"))
        self.assert_orange(self.picture("a.png"))

    def test_a_path_of_more_than_260_characters(self):
        folder = "/".join(["a-rather-long-name-for-a-folder"] * 10)
        self.write_model(f"{folder}/a.obj", "a.mtl", "a.png")
        self.rastrum(f"render {folder}/a.obj", LOOK, f"-o {folder}/b.png")
        self.assert_orange(self.picture(f"{folder}/b.png"))

    def test_line_ends_pass_through_standard_output_unchanged(self):
        self.write("a.obj", SQUARE)
        options = "render a.obj --size 8x8 --view back --cull back --background #0a1a0d"
        raw = self.rastrum(options, "--format raw -o -", encoding=None).stdout
        self.assertEqual(raw, b"\n\x1a\r\xff" * 64)

    def test_a_file_is_replaced_but_no_input_and_no_folder(self):
        self.write_model("a.obj", "a.mtl", "a.png")
        self.write("b.png", "old")
        self.rastrum("render a.obj", LOOK, "-o b.png")
        self.assert_orange(self.picture("b.png"))
        self.rastrum("render a.obj", LOOK, "--format png -o NUL")
        self.refused("render a.obj", LOOK, "-o .\\A.PNG", naming="part of the scene")
        self.refused("render a.obj", LOOK, "-o none\\b.png", naming="folder does not exist")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.mtl", "a.obj", "a.png", "b.png"])

    def test_a_suite_makes_and_lists_its_folders(self):
        self.write("場面/a.obj", SQUARE)
        suite = self.write("場面/suite.ini", "[квадрат]\nscene = a.obj\nsize = 16x16\n")
        self.rastrum("check", on_drive(suite), "--update")
        self.rastrum("check", on_drive(suite), "--report", on_drive(self.folder / "a/b"))
        self.assertTrue((self.folder / "a/b/index.html").exists())
        suite.write_text("[other]\nscene = a.obj\nsize = 16x16\n")
        done = self.rastrum("check", on_drive(suite), "--update")
        self.assertIn("квадрат.png", done.stdout + done.stderr)

    def test_bench_describes_the_machine(self):
        self.write("a.obj", SQUARE)
        report = self.json("bench a.obj --size 32x32 --frames 2")
        self.assertEqual(report["machine"]["system"], "Windows")
        model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[1]
        self.assertEqual(report["machine"]["processor"].split(), model.split())
        self.assertGreater(report["peak_memory_bytes"], 1 << 20)

    @unittest.skipUnless(Path(os.environ["WINDOWS_SDL"]).exists(), "SDL2.dll was not built")
    def test_the_window_opens_and_flies(self):
        self.write_model("a.obj", "a.mtl", "a.png")
        desktop = Desktop()
        self.addCleanup(desktop.close)
        del desktop.environment["SDL_VIDEODRIVER"]
        options = "--look plain --size 320x240 --shadow-size 256 --eye 0,0,6 --target 0,0,0"
        viewer = Viewer(desktop, self.folder, "a.obj", options + " --overlay none")
        self.addCleanup(viewer.close)
        viewer.wait_until_showing(self.render("a.obj", options))
        viewer.do("keydown w")
        viewer.camera_when(lambda camera: camera["eye"][2] < 5.9)
        viewer.do("keyup w key ctrl+q")
        self.assertEqual(viewer.process.wait(PATIENCE), 0)


if __name__ == "__main__":
    unittest.main()
