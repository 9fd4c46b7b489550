"""The report's page, worked with a mouse and keys in headless Chromium."""

import base64
import json
import os
import re
import shutil
import subprocess
import sys
import time
import unittest
import urllib.request

from suite_test import SuiteTest

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
FLAGS = ("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
         "--disable-component-update --disable-sync --window-size=1200,1000").split()
LEFT_ARROW = "\ue012"
SKIPPED = 77  # the exit status that tells Meson so


class Page(SuiteTest):
    def setUp(self):
        super().setUp()
        self.accepted_suite("[a]\n[b c]\n")
        self.paint(wood=30)
        self.rastrum("check suite.ini --report report", status=1)

        driver = self.enterContext(
            subprocess.Popen([DRIVER, "--port=0"], stdout=subprocess.PIPE, text=True))
        self.addCleanup(driver.terminate)
        port = next(found[1] for line in driver.stdout
                    if (found := re.search(r"successfully on port (\d+)", line)))
        self.address = f"http://127.0.0.1:{port}/session"
        flags = [*FLAGS, f"--user-data-dir={self.folder / 'profile'}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")
        wanted = {"alwaysMatch": {"goog:chromeOptions": {"binary": BROWSER, "args": flags}}}
        self.address += "/" + self.ask("", capabilities=wanted)["sessionId"]
        self.addCleanup(self.ask, "", "DELETE")
        self.ask("/url", url=(self.folder / "report/index.html").as_uri())

    def ask(self, path, method="POST", **body):
        """One command of the WebDriver protocol."""
        request = urllib.request.Request(self.address + path, json.dumps(body).encode(),
                                         method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=300) as answer:
            return json.load(answer)["value"]

    def of(self, selector, expression):
        """An expression in `it`, the first element that the selector finds."""
        return self.ask("/execute/sync", args=[selector],
                        script=f"const it = document.querySelector(arguments[0]); "
                               f"return {expression}")

    def box(self, selector):
        return self.of(selector, "it.getBoundingClientRect().toJSON()")

    def click(self, selector):
        self.ask(f"/element/{next(iter(self.of(selector, 'it').values()))}/click")

    def mouse(self, *steps):
        """Each step is a place in the window to move to, or else "Down" or "Up"."""
        actions = [{"type": "pointer" + step, "button": 0} if isinstance(step, str) else
                   {"type": "pointerMove", "x": round(step[0]), "y": round(step[1]), "duration": 0}
                   for step in steps]
        self.ask("/actions", actions=[{"type": "pointer", "id": "mouse", "actions": actions}])

    def place_of(self, x, y):
        """Where the centre of that pixel of the new frame is on the screen."""
        image = self.box(".actual img")
        return (image["x"] + (x + 0.5) * image["width"] / 60,
                image["y"] + (y + 0.5) * image["height"] / 40)

    def scale(self):
        return self.box(".actual img")["width"] / 60

    def try_zoom(self):
        fitted = self.scale()
        self.click("[data-action=zoomIn]")
        self.assertEqual(self.scale(), 2 * fitted)
        self.assertEqual(self.of("output", "it.value"), f"{200 * fitted:.0f}%")
        self.assertEqual(self.box(".golden img")["width"], self.box(".actual img")["width"])
        self.click("[data-action=zoomOut]")
        self.assertEqual(self.scale(), fitted)

        x, y = self.place_of(25, 20)
        self.mouse((x, y), "Down", "Up")
        self.assertEqual(self.scale(), 2 * fitted)
        self.assertAlmostEqual(self.place_of(25, 20)[0], x, delta=2)
        left = self.box(".actual img")["x"]
        self.mouse("Down", (x - 30, y), "Up")
        self.assertAlmostEqual(self.box(".actual img")["x"], left - 30, delta=1)

        self.click("[data-action=showChange]")
        pane = self.box(".actual .window")
        self.assertAlmostEqual(self.place_of(14.5, 19.5)[1], pane["y"] + pane["height"] / 2,
                               delta=2)
        self.assertGreater(self.scale(), fitted)
        self.click("[data-action=fit]")
        self.assertEqual(self.scale(), fitted)

    def try_readout(self):
        self.mouse(self.place_of(12, 25))
        deadline = time.monotonic() + 60
        while "12,25" not in (text := self.of(".readout", "it.textContent")):
            self.assertLess(time.monotonic(), deadline, text)
        self.assertIn("golden 100, 100, 100", text)
        self.assertIn("actual 30, 30, 30", text)

    def door_on_screen(self):
        """The grey level that a screenshot has on the door."""
        x, y = self.door
        self.write("screen.png", base64.b64decode(self.ask("/screenshot", "GET")))
        return self.picture("screen.png")[round(y), round(x), 2]

    def try_slider(self):
        self.click("button[data-mode=slider]")
        self.door = x, y = self.place_of(14, 14)
        self.assertEqual(self.door_on_screen(), 100)
        divider, panes = self.box(".divider"), self.box(".panes")
        self.mouse((divider["x"] + divider["width"] / 2, y), "Down", (x - 40, y), "Up")
        self.assertEqual(self.door_on_screen(), 30)
        split = float(self.of(".divider", "(it.focus(), it.ariaValueNow)"))
        self.assertAlmostEqual(split, 100 * (x - 40 - panes["x"]) / panes["width"], delta=0.5)
        keys = [{"type": kind, "value": LEFT_ARROW} for kind in ("keyDown", "keyUp")]
        self.ask("/actions", actions=[{"type": "key", "id": "keys", "actions": keys}])
        self.assertAlmostEqual(float(self.of(".divider", "it.ariaValueNow")), split - 2)

        self.click("button[data-mode=blink]")
        self.assertEqual(self.of(".actual", "it.getAnimations().length"), 1)
        self.click("button[data-mode=difference]")
        self.assertEqual(self.door_on_screen(), self.picture(
            "report/pictures/a/difference.png")[14, 14, 2])

    def try_choosing(self):
        self.assertTrue(self.of("#chosen", "it.hidden"))
        self.click("#case-0 input")
        self.click("#case-1 input")
        self.click("#chosen button")
        self.assertEqual(self.of("#chosen", "getSelection().toString()"),
                         "rastrum check suite.ini --update a 'b c'")

    # One test, since starting the browser is most of the work.
    def test_the_page_answers(self):
        self.try_zoom()
        self.try_readout()
        self.try_slider()
        self.try_choosing()


if __name__ == "__main__":
    if not (BROWSER and DRIVER):
        print("skipped: this test needs chromium and chromedriver on the PATH")
        sys.exit(SKIPPED)
    unittest.main()
