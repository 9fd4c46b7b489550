"""What the tests of glTF share: asking where a model is, and what colour."""

import numpy as np

from program import ProgramTest

FRONT = ("--size 16x16 --eye 0,0,5 --target 0,0,0 --ortho 2 --aa 1 --look plain "
         "--background transparent")


class GltfTest(ProgramTest):
    def save(self, model):
        return self.write("model.glb", model.glb())

    def assert_box(self, model, low, high, options=""):
        bounds = self.json("info", self.save(model), options)["bounds"]
        np.testing.assert_allclose([bounds["min"], bounds["max"]], [low, high], atol=1e-4)

    def assert_at(self, model, place, options=""):
        """For a model of one point."""
        self.assert_box(model, place, place, options)

    def front(self, model, options="--shading unlit"):
        """The picture that a square of model.CORNERS fills."""
        return self.render(self.save(model), FRONT, options)

    def assert_color(self, pixel, color, within=1):
        np.testing.assert_allclose(pixel[:len(color)], color, atol=within)
