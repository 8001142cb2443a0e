"""The pages link to files of the project, as GitHub needs it. Here each link gets a page.

Markdown from outside docs/ is copied to generated/, and any other file is shown with line numbers.
"""

import ast
import os
import re
import shutil
from pathlib import Path

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, find_lexer_class_for_filename
from sphinx.errors import ExtensionError

DOCS = Path(__file__).parents[1]
ROOT = DOCS.parent
GENERATED = DOCS / "generated"
COPIES = {
    ROOT / "README.md": "readme",
    ROOT / "CHANGELOG.md": "changelog",
    ROOT / "CONTRIBUTING.md": "contributing",
    ROOT / "examples" / "README.md": "examples",
    ROOT / "instances" / "README.md": "instances",
    DOCS / "search.md": "searches",  # Sphinx needs search.html for itself
}
PAGES = COPIES | {ROOT / "examples" / "tutorial.ipynb": "tutorial"}
LINK = re.compile(r"(!?)\[([^]]*)\]\((?!https?:|#)([^)#]+)(#[^)]*)?\)")

shown_files = set()
page_of_name = {}  # by file and name, for those that the reference has


def write_page(name, text):
    (GENERATED / name).parent.mkdir(parents=True, exist_ok=True)
    (GENERATED / name).write_text(text, encoding="utf-8")


def source_url(file, line, page):
    """From the `page`, such as "papers", to a line of a file."""
    shown_files.add(file)
    return "../" * page.count("/") + f"source/{file.relative_to(ROOT).as_posix()}.html#L-{line}"


def line_of(name, file):
    body = ast.parse(file.read_bytes()).body if file.suffix == ".py" else []
    return next((node.lineno for node in body if getattr(node, "name", None) == name), 1)


def lead_links(app, page, source):
    """The text of a copy has the links of its original."""
    if page.startswith("generated/reference/"):
        return
    originals = {f"generated/{name}": file for file, name in PAGES.items()}
    folder = originals.get(page, DOCS / page).parent

    def led(link):
        mark, label, target, anchor = link.groups("")
        file, name = (folder / target).resolve(), label.strip("`")
        if not file.exists():
            raise ExtensionError(f"{page} links to {target}, which does not exist")
        if file.is_dir():
            return label
        if (file, name) in page_of_name:
            file = page_of_name[file, name]
        elif file in PAGES:
            file = GENERATED / f"{PAGES[file]}.md"
        elif not mark and file.suffix != ".md":
            text = f"<code>{name}</code>" if name != label else label
            return f'<a href="{source_url(file, line_of(name, file), page)}">{text}</a>'
        path = Path(os.path.relpath(file, (DOCS / page).parent)).as_posix()
        return f"{mark}[{label}]({path}{anchor})"

    source[0] = LINK.sub(led, source[0])


def copy_pages(app):
    shutil.rmtree(GENERATED, ignore_errors=True)
    for file, name in COPIES.items():
        write_page(f"{name}.md", file.read_text(encoding="utf-8"))


def source_pages(app):
    formatter = HtmlFormatter(linenos="inline", linespans="L", cssclass="highlight source-file")
    for file in sorted(shown_files):
        name = file.relative_to(ROOT).as_posix()
        lexer = find_lexer_class_for_filename(name) or TextLexer
        code = highlight(file.read_text(encoding="utf-8"), lexer(), formatter)
        yield f"source/{name}", {"title": name, "body": f"<h1>{name}</h1>{code}"}, "page.html"


def setup(app):
    app.connect("builder-inited", copy_pages, priority=100)
    app.connect("source-read", lead_links)
    app.connect("html-collect-pages", source_pages)
