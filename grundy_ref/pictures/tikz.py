"""Pictures as TikZ, whose labels are set in the document's own font."""

from collections import Counter
from string import Template

from grundy_ref.core.result import Result
from grundy_ref.core.system.latex import latex_stand_ins, latex_text
from grundy_ref.pictures.scene import CIRCLE, HALO, SQUARE, Scene, fill

_FILE = Template(r"""% Compile this file as it is, or \input it into a document that loads tikz.
\ifdefined\tikzpicture \def\endOfColoring{}\else
  \documentclass{article} \usepackage{tikz} \pagestyle{empty} \def\endOfColoring{\end{document}}
  \ifdefined\Umathchar\else \usepackage[T1]{fontenc} \fi
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \begin{document}\noindent
\fi
\begin{tikzpicture}[x=1in, y=1in, transform shape,
  scale={min(\linewidth/${width}in, 0.85*\textheight/${height}in)},
  edge/.style={gray}, added/.style={gray, dashed}, clash/.style={red!75!black, ultra thick},
  vertex/.style={circle, draw, minimum size=${circle}pt, inner sep=0, font=\bfseries},
  b-vertex/.style={vertex, rectangle, very thick, minimum size=${square}pt},
  halo/.style={circle, fill=yellow, draw=orange, thick, minimum size=${halo}pt},
  vertex label/.style={below=12pt, inner sep=1pt, fill=white, fill opacity=0.8, text opacity=1}]
$body\end{tikzpicture}\endOfColoring
""")


def graph_in_tikz(scene: Scene, title: str) -> str:
    """The .tex file that shows `scene` under `title`."""
    low, high = scene.corners
    # The box keeps the graph in place from frame to frame, whatever the title and the legend say.
    inset = 0.03 * (high - low).real  # leaves room for a paragraph's indentation
    lines = [rf"\useasboundingbox {_at(low + inset)} rectangle {_at(high - inset)};"]
    for p, control, q, added, clashes in scene.edges:
        way = "--"
        if control is not None:  # as a cubic curve
            way = f".. controls {_at((p + 2 * control) / 3)} and {_at((q + 2 * control) / 3)} .."
        style = "clash" if clashes else "added" if added else "edge"
        lines.append(rf"\draw[{style}] {_at(p)} {way} {_at(q)};")
    for at in (edge.cross for edge in scene.edges if edge.clashes):
        strokes = (f"{_at(at - arm)} -- {_at(at + arm)}" for arm in (0.06 + 0.06j, 0.06 - 0.06j))
        lines.append(rf"\draw[clash] {' '.join(strokes)};")
    for mark in (mark for mark in scene.marks if mark.highlighted):
        lines.append(_node(f"halo, scale={mark.size:.3f}", mark.at, ""))
    for at, size, _, label, *_ in scene.marks:
        style = "vertex label" if size == 1 else f"vertex label, yshift={12 * (1 - size):.1f}pt"
        if points := scene.label_size:
            style += rf", font=\fontsize{{{points:g}}}{{{points:g}}}\selectfont"
        lines.append(_node(style, at, label))
    for at, size, color, _, square, _ in scene.marks:
        paint = "white" if color is None else f"color {color}"
        style = f"{'b-vertex' if square else 'vertex'}, fill={paint}, scale={size:.3f}"
        lines.append(_node(style, at, "" if color is None else color))
    lines += [_node("right", at, text) for at, text in scene.captions]
    if title:
        lines.append(_node(r"font=\large", complex((low + high).real / 2, high.imag - 0.2), title))
    return _file(lines, {mark.color for mark in scene.marks if mark.color is not None}, high - low)


def classes_in_tikz(result: Result, title: str) -> str:
    """The .tex file with a bar for each color class of `result`, under `title`."""
    sizes = Counter(result.coloring.values())
    width, height, lines = 6 / max(1, len(sizes)), 3 / max(sizes.values(), default=1), []
    for i, (color, size) in enumerate(sorted(sizes.items())):
        foot, top = complex(i * width), complex((i + 1) * width, size * height)
        lines.append(rf"\draw[edge, fill=color {color}] {_at(foot)} rectangle {_at(top)};")
        if i % (len(sizes) // 25 + 1) == 0:  # as many as fit
            lines.append(_node("below", foot + width / 2, color))
            lines.append(_node("above", top - width / 2, size))
    lines += [_node("", 3 - 0.4j, "below: color; above: vertices"), _node("", 3 + 3.5j, title)]
    return _file(lines, set(sizes), 6.5 + 4.2j)


def _at(p: complex) -> str:
    return f"({p.real:.3f}, {p.imag:.3f})"


def _node(style: str, at: complex, text: object) -> str:
    return rf"\node[{style}] at {_at(at)} {{{latex_text(str(text))}}};"


def _file(lines: list[str], colors: set[int], size: complex) -> str:
    fills = {color: ", ".join(f"{x:.2f}" for x in fill(color)) for color in sorted(colors)}
    lines = [rf"\definecolor{{color {c}}}{{rgb}}{{{rgb}}}" for c, rgb in fills.items()] + lines
    body = "".join(f"  {line}\n" for line in lines)
    body = latex_stand_ins(body) + body
    width, height = f"{size.real:.3f}", f"{size.imag:.3f}"
    sizes = {"circle": CIRCLE, "square": SQUARE, "halo": HALO}
    return _FILE.substitute(sizes, body=body, width=width, height=height)
