"""A private X server, and a viewer on it that is worked as a user would."""

import os
import queue
import subprocess
import threading
import time

import numpy as np
from PIL import ImageGrab
from program import SOURCE, command
from Xlib import X
from Xlib.display import Display
from Xlib.protocol import event

PATIENCE = 120  # seconds; only a failure waits that long
FOREIGN_LEAKS = SOURCE / "tests/viewer/foreign_leaks.txt"


def wait_for(condition, what):
    """Returns the first result of `condition` that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.03)
    return result


class Desktop:
    def __init__(self):
        self.server = subprocess.Popen(
            "Xvfb -displayfd 1 -screen 0 800x600x24 -nolisten tcp -noreset".split(),
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.name = ":" + self.server.stdout.readline().strip()
        self.environment = {**os.environ, "DISPLAY": self.name, "SDL_VIDEODRIVER": "x11",
                            "LSAN_OPTIONS": f"suppressions={FOREIGN_LEAKS}:print_suppressions=0"}

    def close(self):
        self.server.terminate()
        self.server.communicate()

    def xdotool(self, words):
        return subprocess.run(["xdotool", *words.split()], env=self.environment, text=True,
                              capture_output=True, timeout=PATIENCE).stdout


class Viewer:
    """It is ready for keys once its window has that title."""

    def __init__(self, desktop, folder, arguments, title):
        self.desktop = desktop
        self.process = subprocess.Popen(command("view", arguments), cwd=folder, text=True,
                                        env=desktop.environment, stdout=subprocess.PIPE,
                                        stderr=subprocess.PIPE)
        self.results = self.follow(self.process.stdout)
        self.messages = self.follow(self.process.stderr)
        self.window = self.wait_for_title(title)
        self.do(f"windowmove {self.window} 0 0 windowfocus --sync {self.window} mousemove 20 20")

    @staticmethod
    def follow(stream):
        lines = queue.Queue()

        def read():
            with stream:
                for line in stream:
                    lines.put(line.rstrip("\n"))

        threading.Thread(target=read, daemon=True).start()
        return lines

    def close(self):
        self.process.kill()
        self.process.wait()

    def wait_for_title(self, name):
        return wait_for(lambda: self.do(f"search --name ^{name}").strip(), f"the title {name}")

    def do(self, words):
        return self.desktop.xdotool(words)

    def result_of(self, key):
        """The line that the key prints."""
        self.do(f"key {key}")
        return self.results.get(timeout=PATIENCE)

    def message(self):
        return self.messages.get(timeout=PATIENCE)

    def camera(self):
        """What C prints, by option."""
        words = self.result_of("c").split()
        return {name[2:]: np.array(value.split(","), float)
                for name, value in zip(words[::2], words[1::2]) if not value.isalpha()}

    def camera_when(self, condition):
        return wait_for(lambda: condition(camera := self.camera()) and camera, "the camera")

    def camera_at_rest(self):
        def rested():
            before = self.result_of("c")
            time.sleep(0.2)
            return self.result_of("c") == before

        wait_for(rested, "the camera to stop")
        return self.camera()

    def drop(self, *paths):
        """Plays a file manager's part in the X drag-and-drop protocol."""
        display = Display(self.desktop.name)
        atom = display.intern_atom
        source = display.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        target = display.create_resource_object("window", int(self.window))
        for name, fields in (("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
                             ("XdndPosition", [0, 0, X.CurrentTime, atom("XdndActionCopy")]),
                             ("XdndDrop", [0, X.CurrentTime, 0, 0])):
            target.send_event(event.ClientMessage(window=target, client_type=atom(name),
                                                  data=(32, [source.id, *fields])))
        display.flush()

        def next_request():
            wait_for(display.pending_events, "the window to ask for the files")
            return (asked := display.next_event()).type == X.SelectionRequest and asked

        request = wait_for(next_request, "the window to ask for the files")
        uris = "".join(path.as_uri() + "\r\n" for path in paths).encode()
        request.requestor.change_property(request.property, request.target, 8, uris)
        request.requestor.send_event(event.SelectionNotify(
            time=request.time, requestor=request.requestor, selection=request.selection,
            target=request.target, property=request.property))
        wait_for(display.pending_events, "the drop to finish")
        display.close()

    def wait_until(self, condition, what):
        """Waits until the condition holds for the screen's pixels."""
        wait_for(lambda: condition(np.asarray(ImageGrab.grab(xdisplay=self.desktop.name))), what)

    def wait_until_showing(self, picture):
        """Waits until the window's pixels are those of the picture."""
        height, width = picture.shape[:2]
        self.wait_until(lambda screen: np.array_equal(screen[:height, :width], picture[..., :3]),
                        "the picture")
