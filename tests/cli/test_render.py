"""The render command: lights, the files it writes, posters and many frames."""

import os
import resource
import shutil
import signal
import struct
import subprocess
import unittest
import zlib

import numpy as np
from PIL import Image

from program import SQUARE, ProgramTest, command

# The square fills the middle 16x16 pixels, five units from the eye.
FACING = "--size 32x32 --eye 0,0,5 --target 0,0,0 --ortho 4 --aa 1 --background 0,0,0"
PATH = "".join(f"{i} {i / 2} 1 5 0 0 0\n" for i in range(5))
FLIGHT = "square.obj --size 24x16 --path flight.path"


def linear(encoded):
    return ((encoded + 0.055) / 1.055) ** 2.4


def srgb_byte(light):
    return 255 * (1.055 * light ** (1 / 2.4) - 0.055) if light else 0


class SquareTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)
        self.write("flight.path", PATH)

    def read(self, name):
        return (self.folder / name).read_bytes()

    def float_map(self, name):
        """A PFM file, indexed by row from the top, column and channel."""
        kind, size, scale, data = self.read(name).split(b"\n", 3)
        width, height = map(int, size.split())
        values = np.frombuffer(data, "<f4" if float(scale) < 0 else ">f4")
        return values.reshape(height, width, {b"Pf": 1, b"PF": 3}[kind])[::-1]

    def names(self):
        return sorted(set(os.listdir(self.folder)) - {"square.obj", "flight.path"})


class Lights(SquareTest):
    def test_each_light_gives_what_the_formula_says(self):
        over_pixel = "0.0625,-0.0625,2"
        for options, light in {
            "--sun 0,3,4 --ambient 0.1": [0.9] * 3,
            "--light 0,0,1:color=#ff0000 --light 0,4,3:intensity=0.5:color=0,1,0": [1, 0.3, 0],
            f"--point-light {over_pixel}:range=1": [0.2] * 3,
            f"--spot-light {over_pixel}:target=0,0,0:color=0,0,1": [0, 0, 1],
            f"--spot-light {over_pixel}:target=9,0,0": [0] * 3,
            "--sun 0,0,-1 --ambient 1 --sky 1,0,0 --ground 0,0,1": [0.5, 0, 0.5],
        }.items():
            with self.subTest(options):
                pixel = self.render("square.obj", FACING, "--ambient 0 --no-shadows", options)
                wanted = [srgb_byte(linear(0.8) * level) for level in light]
                np.testing.assert_allclose(pixel[16, 16, :3], wanted, atol=1.01)

    def test_shadows_are_on_unless_the_sun_is_given(self):
        self.write("floor.obj", "v -4 -1 4\nv 4 -1 4\nv 4 -1 -4\nv -4 -1 -4\nf 1 2 3 4\n")
        scene = "square.obj floor.obj --size 48x32 --eye 1,6,-5 --shadow-size 256"
        for lights, usual, other in [("", "--shadows", "--no-shadows"),
                                     ("--sun 0,1,1", "--no-shadows", "--shadows")]:
            plain = self.render(scene, lights)
            self.assert_same(plain, self.render(scene, lights, usual))
            self.assertTrue((plain != self.render(scene, lights, other)).any())


class Files(SquareTest):
    def test_png_checksums_hold(self):
        self.rastrum("render square.obj --size 700x300 --no-shadows -o a.png")
        data, stream = self.read("a.png")[8:], b""
        while data:
            size, = struct.unpack(">I", data[:4])
            self.assertEqual(data[8 + size:12 + size],
                             struct.pack(">I", zlib.crc32(data[4:8 + size])))
            stream += data[8:8 + size] if data[4:8] == b"IDAT" else b""
            data = data[12 + size:]
        self.assertEqual(len(zlib.decompress(stream)), 300 * (1 + 3 * 700))

    def test_all_formats_hold_the_same_pixels(self):
        wanted = self.render("square.obj --size 30x20")
        for output in ["a.ppm", "a.raw", "small.png --small", "a.jpg --format png"]:
            self.rastrum("render square.obj --size 30x20 -o", output)
        for name in ["a.ppm", "small.png", "a.jpg"]:
            self.assert_same(self.picture(name), wanted)
        self.assertEqual(self.read("a.raw"), wanted.astype(np.uint8).tobytes())

    def test_png_files_say_that_they_are_srgb(self):
        self.render("square.obj --size 8x8")
        with Image.open(self.folder / "rendered.png") as image:
            self.assertEqual(image.info["srgb"], 0)

    def test_a_jpeg_is_close_to_the_png_and_lies_on_white(self):
        options = "square.obj --size 90x70 --background transparent"
        clear = self.render(options)
        wanted = 255 - (255 - clear[..., :3]) * clear[..., 3:] / 255
        errors = []
        for output in ["a.jpg", "b.JPEG --quality 10"]:
            self.rastrum("render", options, "-o", output)
            self.assertEqual(self.read(output.split()[0])[:2], b"\xff\xd8")
            errors.append(abs(self.picture(output.split()[0])[..., :3] - wanted).mean())
        self.assertLess(errors[0], 1)
        self.assertGreater(errors[1], 2 * errors[0])
        self.refused("render square.obj --size 65536x1 -o c.jpg", naming="too large")

    def test_a_float_map_holds_linear_colour(self):
        self.rastrum("render square.obj", FACING, "--shading unlit -o a.pfm --depth d.pfm")
        np.testing.assert_allclose(self.float_map("a.pfm")[[0, 16], [0, 16]],
                                   [[0] * 3, [linear(0.8)] * 3], atol=1e-3)

    def test_alpha_is_kept(self):
        picture = self.render("square.obj", FACING, "--background transparent")
        self.assertEqual((picture[0, 0, 3], picture[16, 16, 3]), (0, 255))

    def test_maps_and_picking_agree_with_the_geometry(self):
        self.write("tab.obj", "o tab\nv -2 1 1\nv -1 1 1\nv -1 2 1\nv -2 2 1\nf 1 2 3 4\n")
        picks = self.json("render square.obj tab.obj", FACING, "--depth d.pfm --parts-file p.pfm",
                          "--normals-file n.pfm --pick 3,1 --pick 31,31")["picks"]
        places = ([1, 16, 31], [3, 16, 31])
        np.testing.assert_allclose(self.float_map("d.pfm")[places], [[4], [5], [np.inf]], 1e-5)
        np.testing.assert_allclose(self.float_map("n.pfm")[places],
                                   [[0, 0, 1], [0, 0, 1], [0, 0, 0]], atol=1e-4)
        self.assert_same(self.float_map("p.pfm")[places], [[2], [1], [0]])
        hit = picks[0]["hit"]
        self.assertEqual((hit["part"], hit["part_id"], picks[1]["hit"]), ("tab", 2, None))
        np.testing.assert_allclose(hit["position"], [-1.5625, 1.8125, 1], atol=1e-4)

    def test_a_poster_in_bands_equals_its_regions(self):
        poster = "render square.obj --size 2500x2000 --aa 1 --sun 1,1,1 --eye 1,1,2"
        self.rastrum(poster, "-o whole.png --depth whole.pfm")
        self.rastrum(poster, "-o strip.png --depth strip.pfm --region 1201,3,50,1990")
        self.assert_same(self.picture("strip.png"), self.picture("whole.png")[3:1993, 1201:1251])
        self.assert_same(self.float_map("strip.pfm"),
                         self.float_map("whole.pfm")[3:1993, 1201:1251])

    def test_a_viewport_leaves_the_rest_clear(self):
        picture = self.render("square.obj --size 40x30 --viewport 5,10,20,12")
        self.assert_same(picture[10:22, 5:25], self.render("square.obj --size 20x12"))
        self.assertEqual(np.count_nonzero(picture[:, :, 3]), 20 * 12)

    def test_bad_outputs_are_found_before_the_scene_is_read(self):
        for options, words in {"": "-o", "-o no/a.png": "no/a.png", "-o .": "directory",
                               "-o a.gif": ".png", "-o a.png --depth d.png": ".pfm",
                               "-o a --depth a": "both", "-o - --json": "--json"}.items():
            self.refused("render absent.obj", options, naming=words)
        self.assertEqual(self.names(), [])

    def test_the_scene_is_never_written_over(self):
        self.refused("render square.obj --format png -o ./square.obj", naming="part of the scene")
        self.assertEqual(self.read("square.obj"), SQUARE.encode())


class Failures(SquareTest):
    def test_a_full_disk_keeps_the_old_picture(self):
        self.write("a.png", "old")
        self.refused("render square.obj --size 300x200 -o a.png", naming="a.png",
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
        self.assertEqual((self.names(), self.read("a.png")), (["a.png"], b"old"))

    def test_a_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.refused("render", FLIGHT, "-o -", naming="Broken pipe", stdout=writer)
        self.rastrum("--help", status=2, stdout=writer)
        os.close(writer)

    def test_a_signal_in_mid_write_keeps_the_old_file(self):
        self.write("d.pfm", "old")
        for number in [signal.SIGTERM, signal.SIGKILL]:
            # The first of several bands goes to the pipe, which holds the program up.
            poster = "square.obj --size 3000x3000 --aa 1 --format raw -o - --depth d.pfm"
            with subprocess.Popen(command("render", poster), cwd=self.folder,
                                  stdout=subprocess.PIPE) as process:
                process.stdout.read(4 * 3000 * 1500)
                process.send_signal(number)
                self.assertEqual(process.wait(), -number)
            self.assertEqual(self.read("d.pfm"), b"old")


class ManyFrames(SquareTest):
    def frames(self, prefix):
        return [self.read(f"{prefix}{i}.png") for i in range(5)]

    def test_frame_numbers(self):
        self.refused("render", FLIGHT, "-o a.png", naming=["5 frames", "%04d"])
        self.rastrum("render", FLIGHT, "-o 100%%s%n-%02d.png")
        self.assertEqual(self.names(), [f"100%s%n-0{i}.png" for i in range(5)])
        self.assert_same(self.picture("100%s%n-04.png"),
                         self.render("square.obj --size 24x16 --eye 2,1,5 --target 0,0,0"))

    def test_raw_frames_follow_one_another(self):
        self.rastrum("render", FLIGHT, "-o %d.png")
        wanted = b"".join(self.picture(f"{i}.png").astype(np.uint8).tobytes() for i in range(5))
        piped = self.rastrum("render", FLIGHT, "--format raw -o -", encoding=None).stdout
        self.rastrum("render", FLIGHT, "-o all.raw")
        self.assertEqual((piped, self.read("all.raw")), (wanted, wanted))

    def test_frames_already_written_are_skipped(self):
        self.write("1.png", "kept")
        self.write("2.png", "")
        summary = self.json("render", FLIGHT, "-o %d.png --skip-existing")
        self.assertEqual((summary["written"], summary["skipped"]), (4, 1))
        self.assertEqual(self.read("1.png"), b"kept")

    def test_a_shard_takes_every_nth_frame(self):
        self.rastrum("render", FLIGHT, "-o %d.png --shard 2/3")
        self.assertEqual(self.names(), ["1.png", "4.png"])

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_shards_together_equal_one_run(self):
        self.rastrum("render", FLIGHT, "-o whole%d.png")
        shards = command("render", FLIGHT, "-o shard%d.png --threads 1 --shard {}/3 ::: 1 2 3")
        subprocess.run(["parallel", "--quote", *shards], cwd=self.folder, check=True)
        self.assertEqual(self.frames("shard"), self.frames("whole"))


if __name__ == "__main__":
    unittest.main()
