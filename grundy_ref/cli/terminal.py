"""Exit statuses, and messages and progress on standard error."""

import shutil
import sys

from grundy_ref.core.text import harmless

DONE, CHECK_FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def show_progress(text: str = "") -> None:
    """Rewrite the progress line, on a terminal only; without text, clear it."""
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r\x1b[K{harmless(text)[:width]}", end="", file=sys.stderr, flush=True)


def say(message: object) -> None:
    """One line on standard error."""
    show_progress()
    print(harmless(str(message)), file=sys.stderr, flush=True)


def complain(error: object) -> None:
    """An error message."""
    say(f"grundy-ref: error: {error}")
