"""A page for each stable name, which autodoc fills from its docstring.

reference.md says what the common parameters mean, and papers.md where a paper has a function.
"""

import importlib
import inspect
import pkgutil
import re
from functools import cache
from pathlib import Path

from links import DOCS, page_of_name, source_url, write_page

EXPORTING = ["", ".crosscheck", ".experiments", ".generators", ".integer_programs"]
PAPERS = [".definitions", ".grundy", ".b_coloring", ".chromatic"]
INTERNAL = ".telling", ".reporting", ".model_sizes", ".preconditions", ".own_crossover"
INDEX = "generated/reference/"


def is_listed(thing):
    return inspect.isfunction(thing) or inspect.isclass(thing)


def exported(package):
    things = {name: getattr(package, name) for name in package.__all__}
    yield package, {name: thing for name, thing in things.items() if is_listed(thing)}


def of_a_paper(package):
    """Each module with those of its functions and classes that have an example."""
    for found in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
        if not found.name.endswith(INTERNAL):
            module = importlib.import_module(found.name)
            own = {n: x for n, x in vars(module).items() if is_listed(x) and n[0] != "_"}
            own = {name: x for name, x in own.items() if x.__module__ == found.name}
            yield module, {name: x for name, x in own.items() if ">>>" in (x.__doc__ or "")}


@cache
def common_parameters():
    rows = re.findall(r"^\| (`.*`) \| (.*) \|$", (DOCS / "reference.md").read_text("utf-8"), re.M)
    return {name: meaning for names, meaning in rows for name in re.findall(r"\w+", names)}


@cache
def places_in_papers():
    places = {}
    for section in (DOCS / "papers.md").read_text("utf-8").split("\n## ")[2:]:
        paper = section.partition("\n")[0]
        for place, links in re.findall(r"^\| (.*?) \| .*? \| (\[.*?) \|", section, re.M):
            for name, file in re.findall(r"\[`(\w+)`\]\((.*?)\)", links):
                places.setdefault(((DOCS / file).resolve(), name), []).append(f"{paper}, {place}")
    return places


def escaped(text):
    """Our docstrings are plain text, in which only `code` is marked."""
    parts = re.split(r"(`[^`]*`)", text)
    parts[::2] = [re.sub(r"[*|_\\]", r"\\\g<0>", part) for part in parts[::2]]
    parts[1::2] = [rf"\ {part}\ " for part in parts[1::2]]
    return "".join(parts)


def prose_of(module):
    """A paragraph that is indented is a table."""
    paragraphs = inspect.getdoc(module).split("\n\n")
    return "\n\n".join(f"::\n\n{x}" if x.startswith(" ") else escaped(x) for x in paragraphs)


def sentences(prose):
    return re.split(r"(?<=\.)(?<!al\.) (?=[A-Z`])", " ".join(prose.split()))


def first_sentence(thing):
    return escaped(sentences(inspect.getdoc(thing).split("\n\n")[0])[0])


def heading(text, mark="="):
    return f"{escaped(text)}\n{mark * len(escaped(text))}\n"


def write_name(module, name, thing):
    code = inspect.unwrap(thing)
    file, line = Path(inspect.getsourcefile(code)).resolve(), inspect.getsourcelines(code)[1]
    page = f"{INDEX}{module.__name__}.{name}"
    page_of_name[file, name] = DOCS / f"{page}.rst"
    kind = "function" if inspect.isfunction(thing) else "class"
    parts = [":orphan:\n", heading(name), f"``from {module.__name__} import {name}``\n"]
    parts += [f".. auto{kind}:: {module.__name__}.{name}"]
    if kind == "class":
        parts += ["   :members:", "   :show-inheritance:"]
    if places := places_in_papers().get((file, name)):
        parts += [f"\n**In the paper:** {escaped('; '.join(places))}."]
    parts += [f"\n`Source <{source_url(file, line, page)}>`__\n"]
    if module.__name__ == thing.__module__:  # its docstring has the paper's symbols
        parts += [".. rubric:: Its module\n", prose_of(module)]
    write_page(f"reference/{module.__name__}.{name}.rst", "\n".join(parts) + "\n")


def write_reference(app):
    for names, modules_of in (EXPORTING, exported), (PAPERS, of_a_paper):
        for package in (importlib.import_module("grundy_ref" + name) for name in names):
            parts = [heading(package.__name__), prose_of(package) + "\n"]
            for module, things in modules_of(package):
                parts += [heading(module.__name__, "-")] if things and module != package else []
                for name, thing in things.items():
                    write_name(module, name, thing)
                    parts += [f":doc:`{module.__name__}.{name}`\n   {first_sentence(thing)}\n"]
            write_page(f"reference/{package.__name__}.rst", "\n".join(parts))


def list_packages(app, page, source):
    if page == "reference":
        pages = "\n".join(f"{INDEX}grundy_ref{name}" for name in EXPORTING + PAPERS)
        toctree = f"```{{toctree}}\n:maxdepth: 1\n{pages}\n```\n\n"
        source[0] = source[0].replace("\n## ", f"\n{toctree}## ", 1)


def meaning_of(parameter, prose, function):
    """The sentence that begins with it, or what the name commonly means, or one that names it."""
    named = [one for one in sentences(prose) if re.search(rf"\b{parameter}\b", one)]
    defining = [one for one in named if re.match(rf"(The )?`{parameter}`", one)]
    is_a_family = ".generators." in function.__module__  # whose k and order are its own
    if parameter in common_parameters() and not (defining or is_a_family):
        return common_parameters()[parameter]
    return escaped([*defining, *named, "As its module says."][0])


def as_rst(app, kind, name, thing, options, lines):
    """The prose, each parameter, and then the example."""
    prose, mark, example = "\n".join(lines).partition(">>>")
    lead = ""
    if example and prose.rstrip().endswith(":"):  # its last paragraph leads to the example
        prose, _, lead = prose.rstrip().rpartition("\n\n")
    fields = []
    if kind == "function":
        for parameter in inspect.signature(thing).parameters:
            fields.append(f":param {parameter}: {meaning_of(parameter, prose, thing)}")
    text = [escaped(prose), "", *fields, ""]
    text += [".. rubric:: Example", "", escaped(lead), "", mark + example] if example else []
    lines[:] = [*"\n".join(text).splitlines(), ""]


def setup(app):
    app.connect("builder-inited", write_reference)
    app.connect("source-read", list_packages, priority=900)
    app.connect("autodoc-process-docstring", as_rst)
