"""Pictures of colorings."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sized
from dataclasses import replace
from numbers import Real
from typing import Any

from grundy_ref.core.errors import InputError, InvalidColoringError, require
from grundy_ref.core.graph import (
    Coloring,
    Graph,
    Vertex,
    check_graph,
    graph_from_edges,
    number_of_colors,
)
from grundy_ref.core.problems import CHROMATIC
from grundy_ref.core.result import Result
from grundy_ref.core.system.files import PathLike, write_text
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.pictures.canvas import check_plot_path, is_tex, new_figure, save_figure
from grundy_ref.pictures.layout import curve
from grundy_ref.pictures.scene import (
    CIRCLE,
    DRAWN_AS_GRAPH,
    HALO,
    LABEL_SIZE,
    SQUARE,
    Emphasis,
    Scene,
    fill,
    printable,
    scene_of,
)
from grundy_ref.pictures.tikz import classes_in_tikz, graph_in_tikz
from grundy_ref.solving.claims import claim_in, coloring_of

LABELLED_BARS = 50
LARGEST_LABEL = 72  # points
HALO_STYLE = {"color": "yellow", "markeredgecolor": "orange", "zorder": 1.4}
CLASH_COLOR = "#c01616"
MARGIN_TEXT = {"fontsize": 8, "color": "#333333", "parse_math": False}


def draw(
    G: Graph,
    result: Result | Iterable[Any] | None = None,
    path: PathLike | None = None,
    *,
    pos: Mapping[Vertex, Any] | None = None,
    ax: Any = None,
    title: str | bool | None = True,
    b_vertices: bool = False,
    highlight: Iterable[Vertex] = (),
    label_size: float | None = None,
) -> Any:
    """The matplotlib figure of a coloring of `G`; above 60 vertices, of its color classes.

    `result` is a Result, or a plain coloring in a form that `verify` takes, which may be partial or
    empty; clashes are marked. Without it, the vertices have their attribute "color", as those of a
    `witness` do. `path` stores the picture as .svg, .png or .pdf, or as TikZ in .tex, which needs
    no matplotlib and returns None. `pos` gives each vertex its (x, y), as in networkx, on a graph
    of any size. `ax` is matplotlib axes to draw on, without the first-fit order, the legend and
    the key to long names. `title` is your own text, or None for no title.

    For slides, `b_vertices` draws as a square each vertex that sees all other colors in use,
    `highlight` gives these vertices a halo, and `label_size` is that of the names in points.

    >>> from grundy_ref import solve
    >>> G = nx.cubical_graph()
    >>> draw(G, solve(G, "b-coloring"), folder / "cube.svg").get_suptitle()
    'b-chromatic number = 4 (optimal)'
    >>> draw(G, nx.greedy_color(G), folder / "cube.tex", pos=nx.circular_layout(G))
    >>> draw(G, {0: 1, 1: 1}, folder / "frame.tex", title="A clash")
    """
    require(ax is None or not is_tex(path), "TikZ is not drawn on axes; give ax or a .tex path")
    check_plot_path(path, tikz=True)
    check_graph(G)
    require(ax is None or hasattr(ax, "add_patch"), "ax must be matplotlib axes")
    require(isinstance(title, str | bool | None), f"title must be text or None, not {title!r}")
    if result is None:
        result = dict(G.nodes(data="color"))
    result, own_title = _solved(G, result) if isinstance(result, Result) else _plain(G, result)
    title = own_title if title is True else printable(title or "", None)
    room = None if ax is None else min(ax.bbox.size) / ax.figure.dpi
    as_graph = len(G) <= DRAWN_AS_GRAPH or pos is not None
    emphasis = _emphasis(G, result, b_vertices, highlight, label_size)
    is_plain = not (b_vertices or emphasis.highlighted or label_size)
    require(as_graph or is_plain, f"above {DRAWN_AS_GRAPH} vertices, give pos to mark vertices")
    scene = scene_of(G, result, emphasis, pos, room) if as_graph else None
    if path is not None and is_tex(path):
        write_text(path, graph_in_tikz(scene, title) if scene else classes_in_tikz(result, title))
        return None
    figure = _graph_view(scene, ax) if scene else _class_view(result, ax)
    if title:
        (figure.suptitle if ax is None else ax.set_title)(title, parse_math=False)
    if path is not None:
        save_figure(figure, path)
    return figure


def _emphasis(
    G: Graph, result: Result, b_vertices: bool, highlight: Iterable[Vertex], size: float | None
) -> Emphasis:
    require(isinstance(b_vertices, bool), f"b_vertices must be True or False, not {b_vertices!r}")
    is_one = highlight in G or isinstance(highlight, str) or not isinstance(highlight, Iterable)
    highlighted = [highlight] if is_one else list(highlight)
    for v in highlighted:
        require(v in G, f"highlight has {v!r}, which is not in the graph")
    is_size = size is None or (isinstance(size, Real) and 1 <= size <= LARGEST_LABEL)
    require(is_size, f"label_size must be from 1 to {LARGEST_LABEL} points, not {size!r}")
    squares, c = set((result.b_vertices or {}).values()), result.coloring
    if b_vertices:
        used = set(c.values())
        squares = {v for v in c if used <= {c[v], *map(c.get, G[v])}}
    return Emphasis(squares, set(highlighted), size and float(size))


def _solved(G: Graph, result: Result) -> tuple[Result, str]:
    """The Result and its headline, which would be a false claim over another graph."""
    require(result.coloring.keys() == set(G), "the result belongs to another graph")
    try:
        H = graph_from_edges(G, [*G.edges(), *result.added_edges])
        verify_coloring(H, result.problem, result.coloring, result.order)
    except InvalidColoringError as error:
        raise InputError(f"the result belongs to another graph: {error}") from None
    return result, result.headline


def _plain(G: Graph, coloring: Iterable[Any]) -> tuple[Result, str]:
    """A Result that only carries the coloring, and a title."""
    c = {v: color for v, color in _given_colors(G, coloring).items() if color is not None}
    for v, color in c.items():
        require(v in G, f"the coloring has the vertex {v!r}, which is not in the graph")
        require(type(color) is int, f"vertex {v!r} has color {color!r}; colors are whole numbers")
    k = number_of_colors(c)
    result = Result(problem=CHROMATIC, method="", value=k, lower_bound=0, upper_bound=k, coloring=c)
    title = "1 color" if k == 1 else f"{k} colors"
    title += f" on {len(c)} of {len(G)} vertices" if len(c) < len(G) else ""
    clashes = any(u in c and c[u] == c.get(v) for u, v in G.edges())
    return result, f"{title} (not proper)" if clashes else title


def _given_colors(G: Graph, coloring: Any) -> Coloring:
    if isinstance(coloring, Sized) and not isinstance(coloring, str) and len(coloring) == 0:
        return {}
    # A few vertices with names such as "order" and "value" could pass for a stored solution.
    if isinstance(coloring, dict) and all(v in G and type(x) is int for v, x in coloring.items()):
        return coloring
    try:
        return coloring_of(G, replace(claim_in(coloring, G), own_labels=True)) or {}
    except InvalidColoringError as error:
        raise InputError(f"give each vertex of G one color or None: {error}") from None


def _graph_view(scene: Scene, axes: Any) -> Any:
    def xy(p: complex) -> tuple[float, float]:
        p = scene.origin + scene.unit * p
        return p.real, p.imag

    low, high = scene.corners
    if axes is None:
        axes = new_figure((high - low).real, (high - low).imag, "none").add_axes((0, 0, 1, 1))
    xlim, ylim = zip(xy(low), xy(high), strict=True)
    axes.set(xlim=xlim, ylim=ylim, aspect="equal")
    axes.set_axis_off()
    for edge in scene.edges:
        p, control, q = edge.start, edge.control, edge.end
        way = zip(*map(xy, [p, q] if control is None else curve(p, control, q)), strict=True)
        if edge.clashes:
            axes.plot(*way, color=CLASH_COLOR, linewidth=2, zorder=1.1)
            axes.plot(*xy(edge.cross), "X", color=CLASH_COLOR, ms=11, mec="white", zorder=1.2)
        else:
            axes.plot(*way, "--" if edge.added else "-", color="#999999", linewidth=0.8, zorder=1)
    backing = {"facecolor": "white", "edgecolor": "none", "pad": 0.5, "alpha": 0.8}
    label_text = MARGIN_TEXT | {"fontsize": scene.label_size or LABEL_SIZE}
    for at, size, color, label, square, highlighted in scene.marks:
        if highlighted:
            axes.plot(*xy(at), "o", markersize=HALO * size, **HALO_STYLE)
        shape, width, rim = ("s", SQUARE, 2.2) if square else ("o", CIRCLE, 0.7)
        outline = {"markeredgecolor": "black", "markeredgewidth": rim * size}
        axes.plot(*xy(at), shape, markersize=width * size, color=fill(color), **outline)
        if color is not None:
            centered = {"ha": "center", "va": "center_baseline"}
            axes.text(*xy(at), color, weight="bold", size=10 * size, **centered)
        place = {"xytext": (0, -13 * size), "textcoords": "offset points", "va": "top"}
        axes.annotate(label, xy(at), bbox=backing, ha="center", zorder=1.5, **place, **label_text)
    for at, text in scene.captions:
        axes.text(*xy(at), text, **MARGIN_TEXT)
    return axes.figure.figure  # through a subfigure too


def _class_view(result: Result, axes: Any) -> Any:
    classes = Counter(result.coloring.values())
    if axes is None:
        figure = new_figure(10, 7 if result.order else 4.5)
        sizes, *below = figure.subplots(2 if result.order else 1, squeeze=False)[:, 0]
    else:
        sizes, below = axes, []
    bars = sizes.bar(classes.keys(), classes.values(), color=list(map(fill, classes)), ec="gray")
    sizes.set(xlabel="color", ylabel="vertices")
    sizes.locator_params(integer=True)
    sizes.margins(x=0.01, y=0.2)
    if axes is None and len(classes) <= LABELLED_BARS:
        sizes.set_xticks(list(classes), list(classes), fontsize=8)
    if result.b_vertices and len(classes) <= 2 * LABELLED_BARS:
        labels = [printable(v, 10) for v in map(result.b_vertices.get, classes)]
        style = MARGIN_TEXT | {"fontsize": 8 if len(classes) <= LABELLED_BARS else 6}
        sizes.bar_label(bars, labels, rotation=90, padding=3, **style)
        sizes.set_title("above each class: its b-vertex", fontsize=9, loc="left")
    for lower in below:
        colors = [result.coloring[v] for v in result.order or []]
        lower.scatter(range(1, len(colors) + 1), colors, s=8, color="#225588")
        lower.set(xlabel="position in the first-fit order", ylabel="color")
        lower.locator_params(integer=True)
    return sizes.figure.figure
