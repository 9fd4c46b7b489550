"""A full disk or a kill during --update leaves each golden picture whole: the old or the new."""

import re
import resource
import shutil
import signal
import subprocess
import unittest

from program import command
from suite_test import SuiteTest


class UpdateSafety(SuiteTest):
    def setUp(self):
        super().setUp()
        self.accepted_suite("[a]\n[b]\n")
        self.old = self.golden_files()
        self.paint(wood=0)

    def test_a_write_that_fails_partway(self):
        for room in 0, 40, len(self.old["a.png"]) // 2:
            def limit_files(room=room):
                signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
                resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

            done = self.rastrum("check suite.ini --update", status=2, preexec_fn=limit_files)
            self.assertIn("golden/a.png", done.stderr)
            self.assertEqual(self.golden_files(), self.old)

    def require_strace(self):
        if not shutil.which("strace") or subprocess.call(["strace", "-o/dev/null", "true"]):
            self.skipTest("strace cannot run here")

    def test_each_picture_reaches_the_disk_before_it_replaces_the_old(self):
        self.require_strace()
        strace = ["strace", "-ocalls", "-etrace=fsync,?rename,?renameat,?renameat2"]
        subprocess.run(strace + command("check suite.ini --update"), cwd=self.folder,
                       capture_output=True)
        calls = re.findall("^(fsync|rename)", (self.folder / "calls").read_text(), re.M)
        self.assertEqual(calls, ["fsync", "rename"] * 2)

    def interrupt_each_call(self, fault, status):
        """Has strace bring `fault` on each call that writes a file, in turn."""
        self.require_strace()
        self.rastrum("check suite.ini --update")
        new = self.golden_files()
        outcomes = set()
        for call in "write", "fsync", "fdatasync", "linkat", "rename", "renameat", "renameat2":
            for turn in range(1, 100):
                for name, content in self.old.items():
                    self.write(f"golden/{name}", content)
                # LeakSanitizer cannot run under strace, and would change the exit status.
                strace = ["strace", "-o/dev/null", "-EASAN_OPTIONS=detect_leaks=0",
                          f"-einject=?{call}:{fault}:when={turn}"]
                done = subprocess.run(strace + command("check suite.ini --update"), cwd=self.folder,
                                      capture_output=True)
                now = self.golden_files()
                for name in new:
                    self.assertIn(now[name], (self.old[name], new[name]), f"{call} {turn}")
                updated = sum(now[name] == new[name] for name in new)
                if done.returncode != status:
                    self.assertEqual(updated, len(new), f"{call} {turn}")
                    break
                outcomes.add(updated)
        return outcomes

    def test_a_kill_before_between_and_after_the_pictures(self):
        self.assertEqual(self.interrupt_each_call("signal=KILL", -signal.SIGKILL), {0, 1, 2})

    def test_a_full_disk_costs_one_case_and_is_an_error(self):
        self.assertEqual(self.interrupt_each_call("error=ENOSPC", 2) - {2}, {1})


if __name__ == "__main__":
    unittest.main()
