"""`rastrum diff`, against figures that numpy works out."""

import unittest

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

from program import ProgramTest


def ssim(first, second):
    """Straight from the paper's definition, with a whole 11x11 window at each place."""
    line = np.exp(-np.arange(-5, 6) ** 2 / (2 * 1.5 ** 2))
    weights = np.outer(line, line) / line.sum() ** 2

    def mean(values):
        return (values * weights).sum(axis=(-2, -1), keepdims=True)

    a, b = (sliding_window_view(picture, (11, 11), axis=(0, 1)) for picture in (first, second))
    mean_a, mean_b = mean(a), mean(b)
    variances = mean((a - mean_a) ** 2) + mean((b - mean_b) ** 2)
    covariance = mean((a - mean_a) * (b - mean_b))
    c1, c2 = 2.55 ** 2, 7.65 ** 2
    return np.mean((2 * mean_a * mean_b + c1) * (2 * covariance + c2)
                   / ((mean_a ** 2 + mean_b ** 2 + c1) * (variances + c2)))


class Diff(ProgramTest):
    def setUp(self):
        super().setUp()
        random = np.random.default_rng(1)
        self.a = random.integers(40, 200, (90, 150, 3))
        self.b = self.a.copy()
        self.b[30:85, 50:100] += random.integers(-40, 41, (55, 50, 3))
        self.errors = abs(self.a - self.b).max(axis=2)
        self.save("a.png", self.a)
        self.save("b.png", self.b)

    def save(self, name, pixels):
        Image.fromarray(pixels.astype(np.uint8)).save(self.folder / name)

    def test_figures(self):
        found = self.json("diff a.png b.png", status=1)
        self.assertEqual(found["differing"], np.count_nonzero(self.errors))
        self.assertEqual(found["largest_error"], self.errors.max())
        self.assertEqual(found["bounds"], [50, 30, 50, 55])
        self.assertAlmostEqual(found["psnr"],
                               10 * np.log10(255 ** 2 / np.mean((self.a - self.b) ** 2)), 8)
        self.assertAlmostEqual(found["ssim"], ssim(self.a, self.b), 8)

    def test_the_same_pixels_in_any_format(self):
        for name in "a.bmp", "a.tga", "a.ppm":
            self.save(name, self.a)
            found = self.json("diff a.png", name)
            self.assertEqual((found["differing"], found["psnr"], found["ssim"]), (0, None, 1))

    def test_the_difference_picture_marks_just_what_differs(self):
        self.rastrum("diff a.png b.png -o d.png --tolerance-levels 20", status=1)
        difference = self.picture("d.png")
        self.assert_same(difference[..., 0] == 255, self.errors > 20)
        self.assert_same(difference[..., 2] == 255, (self.errors > 0) & (self.errors <= 20))

    def test_tolerances(self):
        over = np.count_nonzero(self.errors > 30)
        self.rastrum(f"diff a.png b.png --tolerance-levels 30 --tolerance-pixels {over}")
        self.rastrum(f"diff a.png b.png --tolerance-levels 30 --tolerance-pixels {over - 1}",
                     status=1)
        self.rastrum("diff a.png b.png --ignore 50,30,50,55")

    def test_different_sizes_exit_1(self):
        self.save("small.png", self.a[:10, :20])
        done = self.rastrum("diff a.png small.png -o d.png --report report", status=1)
        self.assertRegex(done.stdout, "150x90.*20x10")
        self.assertFalse((self.folder / "d.png").exists())
        self.assertIn("20x10", (self.folder / "report/index.html").read_text())

    def test_the_difference_never_replaces_an_input(self):
        self.refused("diff a.png b.png -o ./b.png", naming="b.png")
        self.assert_same(self.picture("b.png")[..., :3], self.b)

    def test_the_difference_is_not_given_another_format_s_name(self):
        self.refused("diff a.png b.png -o d.jpg", naming=".png")

    def test_what_is_no_picture_exits_2(self):
        self.write("words.png", "no picture")
        self.refused("diff a.png words.png", naming="words.png")
        self.refused("diff nowhere.png a.png", naming="nowhere.png")


if __name__ == "__main__":
    unittest.main()
