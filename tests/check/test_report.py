"""The report and the JUnit file."""

import base64
import shlex
import unittest
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

from suite_test import SCENE, SuiteTest

ODD_NAME = "<b id=\"x\">it's 100% & $HOME? é"


class Page(HTMLParser):
    """`tags` has each start tag and its attributes; `texts` the text that follows each kind."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], {}
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        if self.tags and data.strip():
            self.texts.setdefault(self.tags[-1][0], []).append(data)

    def values(self, name):
        return [attributes[name] for _, attributes in self.tags if name in attributes]


class Report(SuiteTest):
    def setUp(self):
        super().setUp()
        self.write("house.obj", SCENE.replace("o door", "o <script>door</script>"))
        self.write("walk.path", "0 9 0 5 9 0 0\n1 0 0 5 0 0 0\n")
        cases = f"[wall]\nregion = 30,0,30,40\n[{ODD_NAME}]\n[walk]\npath = walk.path\n"
        self.accepted_suite(cases + "[resized]\n")
        self.suite(cases + "[resized]\nsize = 20x20\n[new]\n[broken]\naa = 3\n")
        self.paint(wood=0)
        self.rastrum("check suite.ini --report out/report --junit xml/junit.xml", status=2)
        self.report = self.folder / "out/report"
        self.page = Page(self.report / "index.html")

    def test_the_worst_come_first_and_names_stay_text(self):
        self.assertEqual(self.page.texts["h2"],
                         ["broken", ODD_NAME, "walk", "resized", "new", "Passed"])
        self.assertEqual([attributes.get("src") for tag, attributes in self.page.tags
                          if tag == "script"], ["report.js"])
        self.assertIn('200 on part "<script>door</script>", material "wood"', self.page.texts["li"])

    def test_everything_it_links_to_is_in_its_folder(self):
        self.assertEqual(len(self.page.values("src")), 1 + 3 + 3 + 2 + 1 + 1)
        for link in self.page.values("src") + self.page.values("href"):
            if link.startswith("#"):
                self.assertIn(link[1:], self.page.values("id"))
            else:
                self.assertTrue((self.report / unquote(link)).is_file(), link)

    def test_its_pictures(self):
        pictures = self.report / "pictures/walk"
        self.assert_same(self.picture(pictures / "0001-golden.png"),
                         self.picture("golden/walk/0001.png"))
        self.assertEqual(list(self.picture(pictures / "0001-actual.png")[15, 15]), [0, 0, 0, 255])
        marked = self.picture(pictures / "0001-difference.png")[..., 0] == 255
        self.assertTrue(marked[10:30, 10:20].all() and marked.sum() == 200)

        scripts = list(self.report.rglob("*.png.js"))
        self.assertEqual(len(scripts), 7)
        for script in scripts:
            encoded = script.read_text().split(",")[1].split('"')[0]
            picture = script.with_suffix("").read_bytes()
            self.assertEqual(encoded, base64.b64encode(picture).decode())

    def test_its_command_accepts_just_that_case(self):
        program, *words = shlex.split(self.page.texts["code"][0])
        self.assertEqual([program, words[-1]], ["rastrum", ODD_NAME])
        self.rastrum(*map(Path, words))
        statuses = self.statuses(status=2)
        self.assertEqual((statuses[ODD_NAME], statuses["walk"]), ("passed", "changed"))

    def test_junit(self):
        suite = ElementTree.parse(self.folder / "xml/junit.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")],
                         ["6", "4", "1"])
        self.assertEqual({case.get("name"): [child.tag for child in case] for case in suite},
                         {"wall": [], ODD_NAME: ["failure"], "walk": ["failure"],
                          "resized": ["failure"], "new": ["failure"], "broken": ["error"]})
        self.assertIn("200 of 2400 pixels", suite[1][0].get("message"))
        self.assertIn("<script>door</script>", suite[1][0].text)

    def test_an_unwritable_output_stops_the_run_before_it_starts(self):
        before = self.golden_files()
        for option in "--report house.obj", "--junit house.obj/junit.xml":
            self.refused("check suite.ini --update", option, naming="house.obj")
        self.assertEqual(self.golden_files(), before)


if __name__ == "__main__":
    unittest.main()
