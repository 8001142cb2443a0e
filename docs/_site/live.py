"""What GitHub cannot show: the pages to step through, and the tutorial as a page."""

import base64
import io
import json
import re
import shlex
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import networkx as nx
from links import GENERATED, ROOT, write_page

import grundy_ref
from grundy_ref.cli.main import main

TRACED = re.compile(r"```console\n\$ grundy-ref (solve .*) --trace\n[^`]*```\n")


def frame(url):
    page = f'<iframe class="live" src="{url}" loading="lazy" title="The run, step by step">'
    return f'\n{page}</iframe>\n\n<a href="{url}">Open this run in a window of its own.</a>\n'


def live_path(app, name):
    Path(app.outdir, "live").mkdir(parents=True, exist_ok=True)
    return Path(app.outdir, "live", f"{name}.html")


def add_live_runs(app, page, source):
    """Below each trace in study.md, the page of the same command."""

    def with_page(block):
        words = shlex.split(block[1])
        method = words[words.index("-m") + 1]
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as said:
            status = main([*words, "--explain", str(live_path(app, method))])
        assert status == 0, said.getvalue()
        return block[0] + frame(f"live/{method}.html")

    if page == "study":
        source[0] = TRACED.sub(with_page, source[0])


def write_tutorial(app):
    cells = json.loads((ROOT / "examples" / "tutorial.ipynb").read_bytes())["cells"]
    parts = []
    for number, cell in enumerate(cells):
        text = "".join(cell["source"])
        parts.append(f"```python\n{text}\n```" if cell["cell_type"] == "code" else text)
        for output in cell.get("outputs", []):
            parts.append(output_text(app, output, text, f"tutorial-{number}"))
    write_page("tutorial.md", "\n\n".join(parts) + "\n")


def output_text(app, output, code, name):
    data = output.get("data", {})
    if "image/png" in data:
        (GENERATED / f"{name}.png").write_bytes(base64.b64decode(data["image/png"]))
        return f"![{''.join(data['text/plain'])}](../docs/generated/{name}.png)"
    if "text/markdown" in data:  # it stands for a page, which a stored notebook cannot hold
        *statements, last = code.splitlines()
        exec("\n".join(statements), names := {"nx": nx, "grundy_ref": grundy_ref})
        eval(last, names).save(live_path(app, name))
        return frame(f"../live/{name}.html")
    return f"```text\n{''.join(output.get('text') or data['text/plain']).rstrip()}\n```"


def setup(app):
    app.connect("builder-inited", write_tutorial)
    app.connect("source-read", add_live_runs)
