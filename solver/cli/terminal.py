"""What somebody who watches a search sees and can do."""

from __future__ import annotations

import shutil
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.search import Progress

BAR_WIDTH = 20


class ProgressBar:
    """One line on standard error, written over and over. Logs and pipes get nothing."""

    def __init__(self) -> None:
        self._visible = sys.stderr.isatty()
        self._length = 0

    def say(self, text: str) -> None:
        if self._visible:
            text = text[: shutil.get_terminal_size().columns - 1]
            print(f"\r{text:{self._length}}\r", end="", file=sys.stderr, flush=True)
            self._length = len(text)

    def show(self, progress: Progress) -> None:
        bar = "#" * round(progress.fraction * BAR_WIDTH)
        facts = [f"{progress.unplaced} unplaced"] if progress.unplaced else []
        facts += ["required rules broken"] if progress.hard else []
        facts += [f"{progress.moved} moved"] if progress.moved else []
        facts.append(f"cost {progress.soft:,.0f}")
        self.say(f"[{bar:-<{BAR_WIDTH}}] {progress.seconds:.0f} s, {', '.join(facts)}")


@contextmanager
def progress_bar() -> Iterator[ProgressBar]:
    bar = ProgressBar()
    try:
        yield bar
    finally:
        bar.say("")


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """The first Ctrl-C ends the search and keeps its best timetable. A second gives up."""
    pressed = Event()

    def note(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    before = signal.signal(signal.SIGINT, note)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)
