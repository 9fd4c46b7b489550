"""The command line: how options are read, layered and refused, and the help made from them."""

import platform
import re
import shutil
import subprocess
import unittest

from program import SOURCE, SQUARE, ProgramTest

SMALL = "square.obj --size 32x24"


class Options(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)

    def test_bad_options_get_one_line_and_no_file(self):
        for options, words in {
            "--size 0x0": ["--size", "0x0"],
            "--size 640": "WxH",
            "--size 64.5x48": "whole",
            "--size 70000x1": "65536",
            "--eye 1,2": "X,Y,Z",
            "--eye 1,2,3,4": "X,Y,Z",
            "--eye nan,0,0": "nan",
            "--eye 1e999,0,0": "1e999",
            "--eye 1,1,1 --target 1,1,1": ["eye", "target"],
            "--eye 0,0,3 --target 0,0,0 --up 0,0,1": "up",
            "--near 5 --far 1": ["near", "far"],
            "--aa 3": "1|4|8|16",
            "--shading toon": "phong|unlit",
            "--background 255,0,0": "0 to 1",
            "--background #12345": "#rrggbb",
            "--sky #ggg": "#rgb",
            "--up w": "axis",
            "--up zz": "axis",
            "--width 640": "did you mean '--size'",
            "--sun 0,0,0": "not all 0",
            "--sun 0,1,0 --default-sun 1,1,1": ["--sun", "--default-sun"],
            "--light 0,1,0:range=2": "intensity",
            "--spot-light 0,1,0:angle=10:inner=20": "--spot-light",
            "--threads 0": "--threads",
            "--isa sse9": "portable",
            "--region 30,0,4,4": ["--region", "--size"],
            "--region 0,0,0,4": "no pixels",
            "--pick 32,0": "outside",
            "--shard 0/2": "K/N",
            "--shard 3/2": "K/N",
            "--shadows=maybe": "on or off",
            "--no-shadows=on": "no value",
            "--szie 4x4": "did you mean '--size'",
            "-ortho 2": "did you mean '--ortho'",
            "--wireframe": "did you mean '--shading wireframe'",
            "--frames 0": "10000000",
            "--no-size": "--no-size",
            "--update": "not an option of render",
            "--eye": "needs a value",
            "--eye --size 4x4": "--eye needs a value",
        }.items():
            with self.subTest(options):
                self.refused("render -o out.png", SMALL, options, naming=words)
                self.assertFalse((self.folder / "out.png").exists())

    def test_a_missing_instruction_set_is_refused(self):
        absent = "avx2" if platform.machine() == "aarch64" else "neon"
        self.refused("render -o out.png", SMALL, "--isa", absent, naming=absent)

    def test_a_mistyped_command_gets_a_suggestion(self):
        self.refused("rendre square.obj", naming="did you mean 'render'")

    def test_messages_cannot_steer_the_terminal(self):
        self.refused("render -o out.png", self.folder / "a\x1b[2J\n\udcff\u009b\u00e9.obj",
                     naming="a\\x1b[2J\\x0a\\xff\\xc2\\x9b\u00e9.obj")

    def test_spellings_and_overriding(self):
        wanted = self.render(SMALL, "--eye -1,2,3 --background 1,0,0.2")
        self.assert_same(wanted[0, 0], [255, 0, 51, 255])
        self.write("-odd.obj", SQUARE)
        self.rastrum("render --size=9x9 --eye 5,5,5 --background=#FF0033 --eye=-1,2,3",
                     "--size 32X24 -oout.png -- -odd.obj")
        self.assert_same(self.picture("out.png"), wanted)

    def test_named_backgrounds_and_switches_with_a_value(self):
        self.assert_same(self.render(SMALL, "--background white")[0, 0], [255] * 4)
        self.assert_same(self.render(SMALL, "--background black")[0, 0], [0, 0, 0, 255])
        self.assert_same(self.render(SMALL, "--background #f80")[0, 0], [255, 136, 0, 255])
        self.assertEqual(self.rastrum("render -o a.png --json off", SMALL).stdout, "")

    def test_an_axis_stands_for_its_direction(self):
        for axis, numbers in {"z": "0,0,1", "-Y": "0,-1,0", "+x": "1,0,0"}.items():
            wanted = self.render(SMALL, "--eye 1,2,3 --up", numbers)
            self.assert_same(self.render(SMALL, "--eye 1,2,3 --up", axis), wanted)
            self.write("scene.ini", f"[camera]\nposition = 1,2,3\ntarget = 0,0,0\nup = {axis}\n")
            traced = self.json("trace scene.ini --camera camera --point", numbers)
            self.assertAlmostEqual(traced["eye"][0], 0)
            self.assertGreater(traced["eye"][1], 0)

    def test_the_command_line_overrides_a_scene_file(self):
        self.write("in/scene.ini", "size = 20x10\nbackground = 0,1,0\nfov = 30\neye = 0,0,9\n"
                                   "[node square]\nmesh = ../square.obj\n")
        self.assert_same(self.render("in/scene.ini"),
                         self.render("square.obj --size 20x10 --background 0,1,0 --fov 30",
                                     "--eye 0,0,9"))
        self.assert_same(self.render("in/scene.ini --ortho 4 --size 8x8"),
                         self.render("square.obj --size 8x8 --background 0,1,0 --ortho 4",
                                     "--eye 0,0,9"))

    def test_a_scene_file_names_its_bad_line_and_cannot_write_files(self):
        for line, words in {"sise = 2x2": "did you mean 'size'", "aa = 5": "1|4",
                            "output = x.png": "no place"}.items():
            self.write("scene.ini", f"\n{line}\n[node square]\nmesh = square.obj\n")
            self.refused("render scene.ini -o out.png", naming=["scene.ini:2:", words])

    def test_warnings_quiet_and_strict(self):
        self.write("square.obj", "mtllib lost.mtl\n" + SQUARE)
        self.assertIn("lost.mtl", self.rastrum("render -o a.png", SMALL).stderr)
        self.assertEqual(self.rastrum("render -q -o a.png", SMALL).stderr, "")
        self.refused("render -q --strict -o a.png", SMALL, naming="lost.mtl")


class Help(ProgramTest):
    def test_version(self):
        self.assertRegex(self.rastrum("--version").stdout, r"^rastrum \d+\.\d+\.\d+")

    def test_each_command_has_short_help_with_examples(self):
        overview = self.rastrum("--help").stdout
        self.assertLess(overview.count("\n"), 30)
        for name in "view render bench check diff info trace".split():
            self.assertIn(f"\n  {name} ", overview)
            text = self.rastrum(name, "--help").stdout
            self.assertEqual(text, self.rastrum("help", name).stdout)
            self.assertIn("Examples:\n  rastrum ", text)

    def test_examples_use_only_options_that_their_command_takes(self):
        manual = self.rastrum("help markdown").stdout
        for name in re.findall(r"^\| `rastrum \[?(\w+)", manual, re.M):
            text = self.rastrum(name, "--help").stdout.replace("[no-]", "")
            listing, examples = text.split("Examples:")
            for line in re.findall(r"^  rastrum ([^|\n]*)", examples, re.M):
                for option in re.findall(r" --(?:no-)?([\w-]+)", line):
                    self.assertRegex(listing, rf"--{option}\s")

    def test_the_documentation_is_up_to_date(self):
        self.assertEqual((SOURCE / "docs/options.md").read_text(),
                         self.rastrum("help markdown").stdout,
                         "run: rastrum help markdown > docs/options.md")

    @unittest.skipUnless(shutil.which("groff"), "needs groff")
    def test_the_man_page_is_well_formed(self):
        done = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou"], text=True,
                              input=self.rastrum("help man").stdout, capture_output=True)
        self.assertEqual(done.stderr, "")
        self.assertIn("--size WxH", done.stdout)

    def test_bash_completes_commands_options_and_choices(self):
        script = self.rastrum("help bash").stdout
        for line, wanted in {"ren": "render", "render --skip": "--skip-existing", "info --skip": "",
                             "render --filter tri": "trilinear", "a.obj --no-sha": "--no-shadows",
                             "render --background tr": "transparent"}.items():
            words = ["rastrum", *line.split()]
            call = (f"COMP_WORDS=({' '.join(words)}); COMP_CWORD={len(words) - 1}\n"
                    f"_rastrum rastrum {words[-1]} {words[-2]}; echo ${{COMPREPLY[*]}}")
            done = subprocess.run(["bash", "-c", script + call], text=True, capture_output=True)
            self.assertEqual(done.stdout.strip(), wanted, line)


if __name__ == "__main__":
    unittest.main()
