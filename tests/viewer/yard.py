"""What the tests of the window share: a small scene, and a desktop to show it on."""

import shlex
from pathlib import Path

from desktop import Desktop, Viewer
from program import ProgramTest

# A floor with a pyramid on it.
SCENE = """mtllib yard.mtl
o floor
usemtl grass
v -4 0 -4\nv -4 0 4\nv 4 0 4\nv 4 0 -4
f 1 2 3 4
o pyramid
usemtl brick
v -1 0 -1\nv -1 0 1\nv 1 0 1\nv 1 0 -1\nv 0 2 0
f 5 6 9\nf 6 7 9\nf 7 8 9\nf 8 5 9
"""
MATERIALS = "newmtl grass\nKd 0.2 0.6 0.2\nnewmtl brick\nKd 0.8 0.3 0.2\n"
LOOK = "--size 320x240 --shadow-size 256 --look plain"
CAMERA = "--eye 0,1,6 --target 0,1,0"


class DesktopTest(ProgramTest):
    """Each test has the yard in its folder."""

    @classmethod
    def setUpClass(cls):
        cls.desktop = Desktop()
        cls.addClassCleanup(cls.desktop.close)

    def setUp(self):
        super().setUp()
        self.write("yard.obj", SCENE)
        self.write("yard.mtl", MATERIALS)

    def view(self, options=CAMERA, scene="yard.obj", look=LOOK, title=None):
        viewer = Viewer(self.desktop, self.folder, f"{scene} {look} {options}", title or scene)
        self.addCleanup(viewer.close)
        return viewer

    def assert_screenshot_is_rendered_again(self, viewer):
        words = shlex.split(viewer.result_of("F12"))
        self.assertEqual(words[:2], ["rastrum", "render"])
        self.rastrum(*map(Path, words[1:]))
        screenshot = self.picture(viewer.message().removeprefix("saved "))
        self.assert_same(self.picture(words[-1]), screenshot)
        return screenshot
