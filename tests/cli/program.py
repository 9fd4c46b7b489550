"""What the end-to-end tests share: running the program in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

RASTRUM = os.path.abspath(os.environ["RASTRUM"])
SOURCE = Path(__file__).resolve().parents[2]

# Two units wide around the origin, facing +Z.
SQUARE = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n"


def command(*arguments):
    """The program's command line. A string is split at spaces; a Path is one argument."""
    words = [RASTRUM]
    for argument in arguments:
        words += argument.split() if isinstance(argument, str) else [str(argument)]
    return words


class ProgramTest(unittest.TestCase):
    """Each test runs in an empty folder, `self.folder`."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        """Writes text or bytes to a file in the folder."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def rastrum(self, *arguments, status=0, **settings):
        """Runs the program and expects that exit status. `settings` go to subprocess.run."""
        defaults = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8",
                    "cwd": self.folder, "timeout": 300}
        done = subprocess.run(command(*arguments), **{**defaults, **settings})
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stderr}")
        return done

    def json(self, *arguments, status=0):
        """What the program prints when --json is added."""
        return json.loads(self.rastrum(*arguments, "--json", status=status).stdout)

    def refused(self, *arguments, naming=(), **settings):
        """Expects exit status 2 and one line of error that holds each of `naming`."""
        message = self.rastrum(*arguments, status=2, **settings).stderr
        self.assertEqual(message.count("\n"), 1, message)
        for words in [naming] if isinstance(naming, str) else naming:
            self.assertIn(words, message)

    def picture(self, name):
        """A picture in the folder, as integers indexed by row, column and RGBA channel."""
        with Image.open(self.folder / name) as image:
            return np.asarray(image.convert("RGBA")).astype(int)

    def render(self, *arguments):
        """The picture that `render` makes."""
        self.rastrum("render", *arguments, "-o rendered.png")
        return self.picture("rendered.png")

    def assert_same(self, first, second):
        np.testing.assert_array_equal(first, second)
