"""Lets threads share a scene while they all want it in the same state."""

from __future__ import annotations

import contextlib
import os
import threading
import weakref
from typing import Callable, Iterator


class Turns:
    def __init__(self) -> None:
        self._reset()
        _everyone.add(self)

    def _reset(self) -> None:
        self._door = threading.Lock()  # whoever waits for another state holds back newcomers
        self._idle = threading.Condition()
        self._users = 0
        self._state: object = None

    @contextlib.contextmanager
    def take(self, state: object = None,
             prepare: Callable[[], None] | None = None) -> Iterator[None]:
        """Joins those who have that state, or waits until they are done and calls `prepare`.

        A state of None is shared with nobody.
        """
        with self._door, self._idle:
            if state is None or state != self._state:
                while self._users:
                    self._idle.wait()
                self._state = None
                if prepare:
                    prepare()
                self._state = state
            self._users += 1
        try:
            yield
        finally:
            with self._idle:
                self._users -= 1
                self._idle.notify_all()


_everyone: weakref.WeakSet[Turns] = weakref.WeakSet()


def _forget_other_threads() -> None:
    for turns in _everyone:
        turns._reset()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget_other_threads)
