"""Where there can be no window, `view` writes one picture."""

import os
import unittest

from program import SQUARE, ProgramTest

OPTIONS = "square.obj --size 64x48 --shadow-size 64"


class NoDisplayTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("square.obj", SQUARE)
        self.environment = {**os.environ, "SDL_VIDEODRIVER": "dummy"}

    def test_writes_what_render_would_under_a_new_name(self):
        older = self.write("rastrum-001.png", "an older picture")
        for command, name in ("view", "rastrum-002.png"), ("", "rastrum-003.png"):
            self.assertIn(name, self.rastrum(command, OPTIONS, env=self.environment).stderr)
            self.assert_same(self.picture(name), self.render(OPTIONS))
        self.assertEqual(older.read_text(), "an older picture")

    def test_a_driver_that_fails_is_no_display(self):
        self.rastrum("view", OPTIONS, env={**os.environ, "SDL_VIDEODRIVER": "unheard-of"})
        self.assertEqual(self.picture("rastrum-001.png").shape, (48, 64, 4))

    def test_an_error_leaves_no_file(self):
        self.refused("view missing.obj", naming="missing.obj", env=self.environment)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["square.obj"])


if __name__ == "__main__":
    unittest.main()
