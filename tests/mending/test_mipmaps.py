"""Alpha, mipmaps, and which textures are loaded at what size."""

import unittest

import numpy as np
from untidy import HEAD_ON, MendingTest

BARE = HEAD_ON + " --shading unlit --background transparent"
GOLD = [250, 200, 40]
ROWS, COLUMNS = np.mgrid[:256, :256]


def with_alpha(color, alpha):
    """Black where it is clear, as paint programs leave it."""
    return np.dstack([np.where(alpha[..., None] > 0, color, 0), alpha])


class MipmapsTest(MendingTest):
    def test_a_half_clear_texture_is_glass(self):
        pane = np.where(abs(COLUMNS - 128) < 100, 90, 255)
        self.save("pane.png", with_alpha(GOLD, pane))
        self.save("mask.png", pane)
        for statements in ("map_Kd pane.png", "d 1\nmap_Kd pane.png\nmap_d pane.png",
                           "d 0\nmap_d mask.png"):
            self.assert_near(self.render(self.card(statements), BARE, "--size 32x32")[16, [1, 16],
                                                                                      3], [255, 90])
        self.assertEqual(self.render(self.card("map_d mask.png"), BARE,
                                     "--size 32x32 --literal")[16, 16, 3], 0)

    def test_a_soft_rim_makes_no_glass(self):
        inward = 110 - np.hypot(ROWS - 128, COLUMNS - 128)
        self.save("disc.png", with_alpha(GOLD, np.clip(25 * inward, 0, 255)))
        self.assertNotIn("glass", self.mended(self.card("map_Kd disc.png")))

    def test_clear_texels_give_no_halo(self):
        spots = 255 * (np.hypot(ROWS % 50 - 25, COLUMNS % 50 - 25) < 15)
        self.save("spots.png", with_alpha(GOLD, spots))
        self.save("colors.png", with_alpha(GOLD, spots)[..., :3])
        self.save("mask.png", spots)
        for statements in ("map_Kd spots.png", "map_Kd colors.png\nmap_d mask.png",
                           "d 0.9\nmap_Kd spots.png"):
            for options in ("--size 27x27", "--size 300x300"):
                frame = self.render(self.card(statements), BARE, options, "--aa 1")
                self.assert_near(frame[frame[..., 3] > 100][:, :3] - GOLD, 0, 4)
        frame = self.render("card.obj", BARE, "--size 27x27 --aa 1 --literal")
        self.assertLess(frame[frame[..., 3] > 100][:, 0].min(), 220)

    def test_a_cut_out_keeps_its_coverage(self):
        rough = np.random.default_rng(1).random((128, 128)).repeat(2, 0).repeat(2, 1)
        for solid, statement in ((rough < 0.2, "map_Kd leaves.png"),
                                 (rough < 0.75, "map_d mask.png"),
                                 (COLUMNS % 4 == 0, "map_Kd leaves.png")):
            self.save("leaves.png", with_alpha(GOLD, 255 * solid))
            self.save("mask.png", 255 * solid)
            for options in ("--size 45x45", "--size 23x23", "--size 45x45 --texture-limit 32"):
                frame = self.render(self.card(statement), BARE, options)
                self.assert_near(frame[..., 3].mean() / 255, solid.mean(), 0.08)
        self.assertEqual(self.render("card.obj", BARE, "--size 23x23 --literal")[..., 3].max(), 0)

    def test_a_leaf_with_clear_corners_still_darkens_the_floor(self):
        leaf = (ROWS - 127.5) ** 2 + (COLUMNS - 127.5) ** 2 < 120 ** 2
        self.save("leaf.png", np.where(leaf[..., None], GOLD + [255], 0))
        beside_its_foot = ("--look studio --no-shadows --size 16x16 --eye 0,0,0.3 "
                           "--target 0,-1,0.08 --fov 2 --occlusion-radius 1")
        name = self.card("map_Kd leaf.png")
        shaded, bare = (self.render(name, beside_its_foot, more)[..., :3].mean()
                        for more in ("", "--no-ambient-occlusion"))
        self.assertLess(shaded, bare - 5)

    def atlas(self, texels):
        """Sixteen squares side by side, each on its own patch of the picture."""
        self.save("atlas.png", texels)
        model = ""
        for x, y in np.ndindex(4, 4):
            for s, t in ((0, 0), (1, 0), (1, 1), (0, 1)):
                model += f"v {(x + s) / 2 - 1} {(y + t) / 2 - 1} 0\n"
                model += f"vt {(64 * x + 7 + 50 * s) / 256} {(64 * y + 7 + 50 * t) / 256}\n"
            model += "f -4/-4 -3/-3 -2/-2 -1/-1\n"
        return self.card("map_Kd atlas.png", model)

    def test_the_fill_of_an_atlas_stays_out_of_its_patches(self):
        patches = (abs(ROWS % 64 - 31.5) < 25) & (abs(COLUMNS % 64 - 31.5) < 25)
        for color, fill in ((GOLD, [0, 0, 0]), (GOLD + [255], [0, 0, 0, 0])):
            name = self.atlas(np.where(patches[..., None], color, fill))
            for size in ("--size 10x10", "--size 50x50", "--size 333x333"):
                self.assert_near(self.render(name, BARE, size) - (GOLD + [255]), 0, 4)
        self.assertLess(self.render(name, BARE, "--size 50x50 --literal")[..., 0].min(), 230)

    def test_multisampling_reads_past_a_patch_only_when_literal(self):
        patches = (abs(ROWS % 64 - 31.5) < 25) & (abs(COLUMNS % 64 - 31.5) < 25)
        noise = np.random.default_rng(3).integers(0, 60, (256, 256, 3))
        name = self.atlas(np.where(patches[..., None], GOLD, noise))
        options = "--size 50x50 --filter nearest --aa 4"
        self.assert_near(self.render(name, BARE, options) - (GOLD + [255]), 0)
        self.assertLess(self.render(name, BARE, options, "--literal")[..., 0].min(), 230)

    def test_a_mark_in_the_colour_of_the_fill_is_kept(self):
        patches = (abs(ROWS % 64 - 31.5) < 25) & (abs(COLUMNS % 64 - 31.5) < 25)
        patches[16:48, 16:48] = False
        name = self.atlas(np.where(patches[..., None], GOLD, 0))
        self.assertIn("atlas", self.mended(name))
        mark = self.render(name, BARE, "--size 200x200 --aa 1")[:50, :50, 0] < 125
        self.assertEqual(mark.sum(), 32 * 32)

    def test_pixel_art_stays_sharp_and_a_ramp_smooth(self):
        art = np.random.default_rng(2).integers(0, 4, (16, 16, 3)) * 80
        self.save("art.png", art)
        frame = self.render(self.card("map_Kd art.png"), BARE, "--size 64x64 --aa 1")
        self.assert_near(frame[..., :3], art.repeat(4, 0).repeat(4, 1))
        for options in ("--literal", "--filter bilinear"):
            self.assertGreater(self.differing(self.render("card.obj", BARE, "--size 64x64 --aa 1",
                                                          options), frame), 1000)
        self.save("ramp.png", 16 * COLUMNS[:16, :16])
        self.assertEqual(self.mended(self.card("map_Kd ramp.png")), "")

    def test_a_texture_limit_halves_as_light_until_it_fits(self):
        self.save("fine.png", 255 * ((ROWS + COLUMNS) % 2)[:128])
        name = self.card("map_Kd fine.png")
        for limit, size in ((256, [256, 128]), (255, [128, 64]), (40, [32, 16])):
            texture = self.json("info", name, f"--texture-limit {limit}")["textures"][0]
            self.assertEqual([texture["width"], texture["height"]], size)
        self.assert_near(self.render(name, BARE, "--size 8x8 --texture-limit 40")[..., :3], 188)

    def test_only_the_maps_that_apply_are_read(self):
        self.save("gold.png", [[GOLD]])
        self.write("broken.png", "no picture")
        name = self.card("map_Kd gold.png\nnorm broken.png")
        self.assert_near(self.render(name, BARE, "--size 4x4 --maps color --strict")[2, 2, :3],
                         GOLD)
        self.refused("render", name, "--strict -o a.png", naming="broken.png")
        self.render(self.card("map_Kd broken.png"), "--size 4x4 --maps none --strict")

    def test_cases_that_load_differently_share_no_scene(self):
        self.save("two.png", [[[255, 0, 0], [0, 0, 0]]])
        self.card("Kd 0.5 0.5 0.5\nmap_Kd two.png", header="# Created with AliceVision")
        self.write("suite.ini",
                   "scene = card.obj\nsize = 2x2\neye = 0,0,5\northo = 2\nshading = unlit\n"
                   "[a]\nmaps = none\n[b]\n[c]\nliteral = on\n[d]\ntexture-limit = 1\n")
        self.rastrum("check suite.ini --update")
        self.assert_near([self.picture(f"golden/{case}.png")[0, 0, :2] for case in "abcd"],
                         [[255, 255], [255, 0], [128, 0], [188, 0]])


if __name__ == "__main__":
    unittest.main()
