"""The finished page."""

import html
import json
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.result import Result
from grundy_ref.core.system.files import PathLike, write_text

PICTURE_SUFFIXES = {".png", ".svg", ".pdf", ".tex", ".tikz", ".eps", ".ps", ".jpg", ".jpeg"}
PICTURE_SUFFIXES |= {".gif", ".webp", ".bmp", ".tif", ".tiff", ".mp4"}


@dataclass(frozen=True, repr=False)
class Explanation:
    """A self-contained page, `html`, which a notebook displays, and the `result` of its run.

    >>> from grundy_ref import explain
    >>> explain(nx.path_graph(4), method="greedy").save(folder / "run.html")
    """

    html: str
    result: Result

    def save(self, path: PathLike) -> None:
        """Store the page at `path`, which must not be named like a picture."""
        check_page_path(path)
        write_text(path, self.html)

    def __repr__(self) -> str:
        return f"<Explanation of {self.result!r}>"

    def _repr_html_(self) -> str:
        page = html.escape(self.html)
        frame = 'sandbox="allow-scripts" title="The run, step by step"'
        return f'<iframe {frame} style="width:100%;height:760px;border:0" srcdoc="{page}"></iframe>'


def check_page_path(path: PathLike) -> None:
    """Raise an InputError if the name promises a picture."""
    require(
        Path(path).suffix.lower() not in PICTURE_SUFFIXES,
        f"cannot write {path}: a page is HTML, so end its name in .html; "
        "draw and --plot make pictures",
    )


def as_script(data: object) -> str:
    """The data as JSON for a script element; without a "<", it cannot end the element early."""
    return json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")


def page_of(run: dict[str, Any]) -> str:
    """The page with its style, scripts and data inside."""
    folder = files(__package__)
    page = (folder / "page.html").read_text(encoding="utf-8")
    for name in "page.css", "page.graph.js", "page.state.js", "page.js":
        page = page.replace(f"/* {name} */", (folder / name).read_text(encoding="utf-8"))
    return page.replace("RUN_DATA", as_script(run))
