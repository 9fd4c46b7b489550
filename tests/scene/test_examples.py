"""The example programs, whose paths are the arguments, against pixels worked out here."""

import subprocess
import sys
import unittest

import numpy as np
from program import ProgramTest

TOON, MIRROR = sys.argv[1:3]
WHITE = (1, 1, 1)


def encoded(linear):
    linear = np.array(linear, dtype=float)
    return 255 * np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


def sphere(rings=32):
    lines = []
    for ring in range(rings + 1):
        y, radius = -np.cos(np.pi * ring / rings), np.sin(np.pi * ring / rings)
        for angle in np.arange(rings) * 2 * np.pi / rings:
            lines.append(f"v {radius * np.sin(angle):.6f} {y:.6f} {radius * np.cos(angle):.6f}")
    for first in range(rings * rings):
        second = first - first % rings + (first + 1) % rings
        lines.append(f"f {first + 1} {second + 1} {second + rings + 1} {first + rings + 1}")
    return "\n".join(lines)


class Examples(ProgramTest):
    def run_example(self, *arguments):
        subprocess.run([*arguments, self.folder / "out.png"], check=True)
        return self.picture("out.png")[..., :3]

    def test_toon_has_three_bands_inside_an_outline(self):
        picture = self.run_example(TOON, self.write("ball.obj", sphere()))

        def where(linear):
            return np.abs(picture - encoded(linear)).max(axis=2) <= 1

        bands = [where(np.array((1, 0.4, 0.1)) * level) for level in (1, 0.5, 0.2)]
        ink = where((0, 0, 0))
        flat = np.any([*bands, ink, where(WHITE)], axis=0)
        self.assertGreater(flat.mean(), 0.97, "only edges may have other colours")
        self.assertTrue(all(band.sum() > 1000 for band in bands))
        rows = [np.nonzero(band)[0].mean() for band in bands]
        self.assertEqual(rows, sorted(rows), "the light comes from above")
        body, outline = np.nonzero(np.any(bands, axis=0)[256])[0], np.nonzero(ink[256])[0]
        self.assertTrue(outline[0] < body[0] and body[-1] < outline[-1])
        self.assertFalse(ink[256, body[0]:body[-1]].any())

    def test_mirror_reflects_only_what_is_above_it_and_only_within_it(self):
        picture = self.run_example(MIRROR)
        eye = np.array((0, 4, 6))
        forward = -eye / np.linalg.norm(eye)
        axes = np.array([(1, 0, 0), np.cross((1, 0, 0), forward), forward])
        panel, water = np.array((1, 0.1, 0)), np.array((0, 0.2, 0.6))
        for what, point, color in [
            ("the panel", (1 / 3, 1, 0), panel),
            ("its reflection", (0, -0.5, 0), (panel + water) / 2),
            ("no reflection beyond the pool", (0.9, -1.85, 0), WHITE),
            ("no reflection of the foot", (-0.9, 0.85, 0), (WHITE + water) / 2),
            ("the foot is hidden", (-0.9, -0.85, 0), (WHITE + water) / 2),
        ]:
            with self.subTest(what):
                x, y, depth = axes @ (point - eye)
                scale = 256 / np.tan(np.radians(22.5)) / depth
                pixel = picture[int(256 - y * scale), int(256 + x * scale)]
                np.testing.assert_allclose(pixel, encoded(color), atol=1.5)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
