"""Making and storing a matplotlib figure. matplotlib is imported only when it is used."""

import importlib.util
import io
import warnings
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any

from grundy_ref.core.errors import InputWarning, require
from grundy_ref.core.system.files import PathLike, check_writable, replacing

DEFAULT_FONT = "DejaVu Sans"


def check_plot_path(path: PathLike | None, tikz: bool = False) -> None:
    """Raise an InputError now if a picture could not go to `path` later; `tikz` allows .tex."""
    require(
        (tikz and is_tex(path)) or importlib.util.find_spec("matplotlib"),
        "pictures need matplotlib; install it with: pip install matplotlib (the extra "
        "grundy_ref[plot])",
    )
    if path is not None:
        suffixes = [".svg", ".png", ".pdf", ".tex"] if tikz else [".svg", ".png", ".pdf"]
        known = Path(path).suffix.lower() in suffixes
        require(known, f"cannot draw into {path}: the name must end in {' or '.join(suffixes)}")
        check_writable(path)


def is_tex(path: PathLike | None) -> bool:
    return path is not None and Path(path).suffix.lower() == ".tex"


def new_figure(width: float, height: float, layout: Any = "constrained") -> Any:
    """A matplotlib figure of `width` by `height` inches and that `layout`; it needs no display."""
    check_plot_path(None)
    from matplotlib.figure import Figure

    figure: Any = Figure(figsize=(width, height), layout=layout)
    figure._repr_png_ = partial(_png, figure)  # a notebook knows figures only once pyplot has run
    return figure


def _png(figure: Any) -> bytes:
    _render(figure, buffer := io.BytesIO(), "png")
    return buffer.getvalue()


def save_figure(figure: Any, path: PathLike) -> None:
    """Store `figure` whole at `path`; in SVG and PDF, text stays text."""
    check_plot_path(path)
    with replacing(path) as scratch:
        _render(figure, scratch, Path(path).suffix.lower()[1:])


def _render(figure: Any, target: Any, format: str) -> None:
    import matplotlib
    from matplotlib.text import Text

    for text in figure.findobj(Text) if format != "svg" else ():
        if fonts := [_font_for(c) for c in text.get_text() if not c.isascii()]:
            text.set_fontfamily(list(dict.fromkeys([DEFAULT_FONT, *filter(None, fonts)])))
            if None in fonts:
                _warn_of_boxes()
    settings: Any = {"svg.fonttype": "none", "svg.hashsalt": "grundy_ref", "pdf.fonttype": 42}
    undated = {"CreationDate" if format == "pdf" else "Date": None}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(target, format=format, dpi=130, metadata=undated)


@cache
def _font_for(character: str) -> str | None:
    """The name of an installed font that has this character."""
    from matplotlib import font_manager

    fonts = [font for font in font_manager.fontManager.ttflist if "Last Resort" not in font.name]
    for font in sorted(
        fonts, key=lambda font: (font.name != DEFAULT_FONT, "Sans" not in font.name)
    ):
        with suppress(OSError, RuntimeError):
            upright = font.style == "normal" and font.weight == 400
            if upright and font_manager.get_font(font.fname).get_char_index(ord(character)):
                return str(font.name)
    return None


@cache
def _warn_of_boxes() -> None:
    message = "no installed font has all characters of the labels; SVG leaves them to the viewer"
    warnings.warn(message, InputWarning, stacklevel=2)
