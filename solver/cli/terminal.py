"""The progress bar and the handling of Ctrl-C during a search."""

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
    """Rewrites one line on standard error. It prints nothing to a log or a pipe."""

    def __init__(self) -> None:
        self._visible = sys.stderr.isatty()
        self._length = 0

    def show_text(self, text: str) -> None:
        if self._visible:
            text = text[: shutil.get_terminal_size().columns - 1]
            print(f"\r{text:{self._length}}\r", end="", file=sys.stderr, flush=True)
            self._length = len(text)

    def show_progress(self, progress: Progress) -> None:
        bar = "#" * round(progress.fraction * BAR_WIDTH)
        parts = [f"{progress.unplaced} unplaced"] if progress.unplaced else []
        parts += ["required rules broken"] if progress.hard else []
        parts += [f"{progress.moved} moved"] if progress.moved else []
        parts.append(f"cost {progress.soft:,.0f}")
        self.show_text(f"[{bar:-<{BAR_WIDTH}}] {progress.seconds:.0f} s, {', '.join(parts)}")


@contextmanager
def progress_bar() -> Iterator[ProgressBar]:
    bar = ProgressBar()
    try:
        yield bar
    finally:
        bar.show_text("")


@contextmanager
def stop_on_interrupt() -> Iterator[Callable[[], bool]]:
    """Yield a function that says whether Ctrl-C was pressed.

    The first press lets the search stop and keep its best timetable. A second press raises
    KeyboardInterrupt.
    """
    pressed = Event()

    def on_interrupt(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    previous_handler = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, previous_handler)
