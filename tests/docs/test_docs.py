import ast
import re
import shlex
import shutil
import sys

import pytest
from support import ROOT

from grundy_ref.cli.main import build_parser
from grundy_ref.experiments import read_runs
from grundy_ref.solving.methods import METHODS

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("[a-z]*/README.md")]
NUMBERED = {
    "Carvalho et al. (2024)": {
        "Algorithm": [1, 2, 3, 4],
        "Lemma": [2],
        "Proposition": [1, 3, 4, 5, 6, 7, 8],
        "Corollary": [1, 2, 3],
    },
    "Silva et al. (2024)": {"Algorithm": [1], "Proposition": [1, 2]},
    "Melo et al. (2021)": {
        "Algorithm": [1, 2, 3, 4, 5, 6],
        "Observation": [1, 2],
        "Proposition": [1, 2],
    },
    "Aguilar-Canepa et al. (2021)": {"Algorithm": [1, 2, 3, 4, 5], "Lemma": [3.1]},
}


def text(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def rows(page):
    return [line.split(" | ") for line in page.splitlines() if line.startswith("| ")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_what_they_name(page):
    content = page.read_text(encoding="utf-8")
    for label, target, anchor in re.findall(r"\[([^]]*)\]\((?!http)([^)#]*)#?([^)]*)\)", content):
        path = page.parent / (target or page.name)
        assert path.exists(), target
        if path.suffix == ".py":
            defined = [getattr(node, "name", None) for node in ast.parse(path.read_bytes()).body]
            assert label.strip("`") in defined
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings]
    for script in re.findall(r"\b(?:study|benchmarks|reproduce)/\w+\.py", content):
        assert (ROOT / "examples" / script).exists()


@pytest.mark.parametrize("paper", NUMBERED)
def test_every_numbered_item_is_in_the_index(paper):
    section = text("papers.md").split(f"## {paper}")[1].split("\n## ")[0]
    for kind, numbers in NUMBERED[paper].items():
        for number in numbers:
            (row,) = [row for row in rows(section) if re.search(rf"{kind} {number}\b", row[0])]
            assert kind != "Algorithm" or ("../grundy_ref/" in row[2] and "../tests/" in row[3])


def test_every_erratum_has_a_test():
    claims = [row for row in rows(text("errata.md")) if row[-1] != "Test |"]
    assert claims and all("../tests/" in row[-1] for row in claims)


def test_every_method_parameter_and_option_is_in_the_manual():
    names = {f"`{name}`" for method in METHODS for name in [method.name, *method.parameters]}
    for command in build_parser()._subparsers._group_actions[0].choices.values():
        names |= set(re.findall(r"--[a-z][\w-]+", command.format_help()))
    manual = text("command-line.md") + text("cross-checking.md") + text("experiments.md")
    assert names <= set(re.findall(r"`[\w-]+`", manual)) | set(re.findall(r"--[a-z][\w-]+", manual))


def console_blocks():
    """Each console block whose command is quick: the command, and the lines that it must print."""
    for page in PAGES:
        blocks = re.findall(r"```console\n\$ grundy-ref (.*)\n([^`]*)```", page.read_text("utf-8"))
        yield from (block for block in blocks if not re.search("--fixed|--mended", block[0]))


@pytest.mark.slow
@pytest.mark.parametrize(("command", "lines"), list(console_blocks()), ids=lambda text: text[:30])
def test_the_manual_shows_what_a_command_prints(command, lines, cli):
    command = command.replace("crosscheck -p", "crosscheck --shrink-time 600 -p")  # on any machine
    python = shlex.join([sys.executable, "-S"])
    _, out, err = cli(
        command.replace("python examples/", f"{python} {shlex.quote(str(ROOT))}/examples/")
    )
    printed = iter((err + out).splitlines())
    for line in lines.splitlines():
        pattern = ".*".join(map(re.escape, re.split(r" ?\.\.\. ?", line)))
        assert any(re.fullmatch(pattern, one) for one in printed), line


@pytest.mark.slow
def test_the_readmes_commands_run_as_printed(cli, tmp_path):
    """`.ci/run` and `.ci/light` run the lines that install."""
    for folder in "examples", "instances":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    blocks = re.findall(r"```sh\n([^`]*)```", (ROOT / "README.md").read_text("utf-8"))
    commands = re.findall(r"^grundy-ref (.*)", "".join(blocks).replace("\\\n", ""), re.MULTILINE)
    outcomes = [cli(command) for command in commands]
    assert [status for status, _, _ in outcomes] == [0, 0]
    assert [run["graph"] for run in read_runs("runs.jsonl")] == ["queen7_7"] * 16
    assert "by_halves" in outcomes[-1][1]
