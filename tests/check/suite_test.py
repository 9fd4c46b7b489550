"""A small suite for the tests of `check` to start from.

Its scene is two squares, seen unlit at ten pixels to a unit, so that what a change does to the
pixels can be worked out by hand: the door covers 10,10,10,20 (X,Y,W,H) and the wall 30,10,20,20.
"""

from program import ProgramTest

SCENE = """mtllib house.mtl
o door
usemtl wood
v -2 -1 0\nv -1 -1 0\nv -1 1 0\nv -2 1 0\nf 1 2 3 4
o wall
usemtl brick
v 0 -1 0\nv 2 -1 0\nv 2 0 0\nv 0 0 0\nf 5 6 7 8
usemtl plaster
v 2 1 0\nv 0 1 0\nf 8 7 9 10
"""

COMMON = """scene = house.obj
size = 60x40
eye = 0,0,5
target = 0,0,0
ortho = 4
shading = unlit
aa = 1
background = 0,0,0
"""


class SuiteTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("house.obj", SCENE)
        self.paint()

    def paint(self, wood=100, brick=150, plaster=200):
        """Gives each material a grey level."""
        levels = {"wood": wood, "brick": brick, "plaster": plaster}
        self.write("house.mtl", "".join(f"newmtl {name}\nKd{f' {level / 255}' * 3}\n"
                                        for name, level in levels.items()))

    def suite(self, cases):
        self.write("suite.ini", COMMON + cases)

    def accepted_suite(self, cases):
        self.suite(cases)
        self.rastrum("check suite.ini --update")

    def statuses(self, *arguments, status=0):
        cases = self.json("check suite.ini", *arguments, status=status)["cases"]
        return {case["name"]: case["status"] for case in cases}

    def failing_frame(self, *arguments):
        """The first frame of the first case."""
        return self.json("check suite.ini", *arguments, status=1)["cases"][0]["frames"][0]

    def golden_files(self):
        """The content of everything under golden/, hidden files too."""
        golden = self.folder / "golden"
        return {str(path.relative_to(golden)): path.read_bytes()
                for path in golden.rglob("*") if path.is_file()}
