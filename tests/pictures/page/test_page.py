"""The page in a real browser. These tests are skipped without Playwright and Chromium."""

import os
import shutil
from functools import cache
from itertools import combinations

import networkx as nx
import pytest
from support import timetable

from grundy_ref import InputError, TooLargeError, explain, generate
from grundy_ref.solving.methods import METHODS, OURS

pytestmark = pytest.mark.slow

SHOWN = [m for m in METHODS if m.citation != OURS or m.name == "exact"]
COLORS = "[...document.querySelectorAll('.vertex .color')].map(e => Number(e.textContent))"

# Goes forward to the end. `agrees` is whether a sentence's numbers are those drawn beside it.
STEP_THROUGH = r"""(withLayout) => {
    if (!withLayout) showChosenCells = showMarkedLines = () => {}; // they only scroll, slowly
    history.replaceState = () => {}; // the address costs half the time, and has its own test
    const all = (selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent);
    for (const seen = []; ; byId("forward").click()) {
        const sentence = byId("sentence").textContent.trim();
        const says = (pattern, drawn) => (pattern.exec(sentence)?.[1] ?? drawn) == drawn;
        const vertex = /vertex (\w+)/.exec(sentence)?.[1];
        const agrees = says(/(\d+) clash/, all(".cross").length)
            && says(/^best so far: (\d+)/, new Set(all(".vertex .color")).size)
            && says(/^best so far: (\d+)/, /record: (\w+)/.exec(all("#standing h2"))[1])
            && says(/(?:gets|takes) color (\d+)/, all(".color")[run.tags.indexOf(vertex)])
            && sentence.split("(f2 = ").length - 1 === all("#tabu .chosen").length;
        const panels = [...document.querySelectorAll("#state section")].map((one) => one.id);
        const width = withLayout && document.documentElement.scrollWidth;
        seen.push({ sentence, agrees, panels, width, marked: all("#source .current").length });
        if (byId("forward").disabled) return seen;
    }
}"""


@pytest.fixture(scope="module")
def browser_context():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if os.environ.get("GRUNDY_REF_NEEDS_BROWSER"):
        import playwright  # noqa: F401
    elif not chromium:
        pytest.skip("no Chromium")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as driver:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        flags += ["--disable-gpu"]  # without a screen it only costs time
        yield driver.chromium.launch(executable_path=chromium, args=flags).new_context()


@pytest.fixture
def visit(browser_context, tmp_path):
    page, complaints = browser_context.new_page(), []
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("dialog", complaints.append)
    page.on("request", lambda r: r.is_navigation_request() or complaints.append(r.url))

    def visit(html, link=""):
        (tmp_path / "run.html").write_text(html, encoding="utf-8")
        page.goto((tmp_path / "run.html").as_uri() + link)
        return page

    yield visit
    page.close()
    assert complaints == []


@pytest.mark.parametrize("m", SHOWN, ids=lambda m: f"{m.problem}/{m.name}")
def test_stepping_through_each_method_ends_at_its_result(visit, m):
    G = nx.cycle_graph(5) if "solver" in m.parameters else generate("myciel", 3)
    options = {"population": 3} if "population" in m.parameters else {}
    options |= {"tabu_iterations": 5} if m.name == "hea" else {}
    explanation = explain(G, m.problem, m.name, iterations=1, **options)
    page = visit(explanation.html)
    steps = page.evaluate(STEP_THROUGH)
    assert len(steps) > 3 and all(step["sentence"] for step in steps)
    assert [step["sentence"] for step in steps if not step["agrees"]] == []
    assert m.name == "exact" or any(step["marked"] for step in steps)
    assert page.evaluate(COLORS) == list(explanation.result.coloring.values())
    assert explanation.result.reason in steps[-1]["sentence"]


def test_keys_slider_play_and_links(visit):
    page = visit(explain(nx.petersen_graph(), "connected-grundy", "greedy").html, "#step=7")
    assert page.inner_text("#counter").startswith("step 7 of")
    page.keyboard.press("ArrowLeft")
    assert page.url.endswith("#step=6")
    page.keyboard.press("Home")
    while "greedy order" not in page.inner_text("#sentence"):
        page.keyboard.press("ArrowRight")
    page.click("#over")
    assert "greedy order: connected maximum" in page.inner_text("#sentence")
    page.fill("#slider", "2")
    page.click("#play")
    page.wait_for_url("**#step=3")
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


PANELS = {
    ("connected-grundy", "brkga-ls"): {"population", "keys", "order", "curve", "candidates"},
    ("b-coloring", "msbcol"): {"sees", "candidates", "curve"},
    ("chromatic", "hea"): {"population", "family", "tabu", "clashes", "curve"},
    ("chromatic", "sdp-gc"): {"population", "groups", "roulette", "family", "matrix", "curve"},
    ("b-coloring", "exact"): {"path"},
}


@pytest.mark.parametrize(("problem", "method"), PANELS)
def test_each_paper_has_its_own_state_drawn_within_a_phones_width(visit, problem, method):
    options = {"k": 2, "population": 3} if problem == "chromatic" else {}
    options |= {"tabu_iterations": 3} if method == "hea" else {}
    G = generate("myciel", 3) if method == "brkga-ls" else nx.petersen_graph()
    page = visit(explain(G, problem, method, iterations=2, **options).html)
    page.set_viewport_size({"width": 360, "height": 700})
    steps = page.evaluate(STEP_THROUGH, True)
    assert {name for step in steps for name in step["panels"]} >= PANELS[problem, method]
    assert [step for step in steps if step["width"] > 360 or not step["agrees"]] == []


@cache
def timetable_page():
    return explain(timetable(), "chromatic", "tabucol", iterations=12, k=5).html


def overlap(a, b):
    return all(
        a[low] < b[high] and b[low] < a[high]
        for low, high in [("left", "right"), ("top", "bottom")]
    )


def boxes(page, selector):
    return page.eval_on_selector_all(
        selector, "all => all.map(e => e.getBoundingClientRect().toJSON())"
    )


def test_long_names_get_tags_that_can_be_read_and_looked_up(visit):
    page, names = visit(timetable_page(), "#step=30"), list(timetable())
    tags = page.locator(".vertex .label").all_text_contents()
    key = page.locator("#names li").all_text_contents()
    assert len(set(tags)) == 50 and set(key) == set(map("{} {}".format, tags, names))
    labels, discs = boxes(page, ".vertex .label"), boxes(page, ".vertex .disc")
    assert min(label["height"] for label in labels) >= 14
    assert not any(overlap(a, b) for a, b in combinations(labels, 2))
    assert not any(overlap(a, b) for a in labels for b in discs)
    page.locator(".vertex .color").nth(13).hover(force=True)
    assert page.inner_text("#pointed") == f"{tags[13]}: Linear Algebra II"
    page.click("#larger")
    page.keyboard.press("+")
    assert boxes(page, ".vertex .disc")[0]["width"] > 2 * discs[0]["width"]
    assert overlap(*boxes(page, "#view, .vertex.active"))


@pytest.mark.parametrize("size", [(1280, 720), (360, 640), (667, 340)], ids=str)
def test_on_any_screen_the_buttons_the_sentence_and_the_marked_line_are_in_view(visit, size):
    page = visit(timetable_page())
    page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    hidden = page.evaluate("""() => steps.flatMap((step, i) => {
        if (step.kind === steps[i + 2]?.kind) return [];
        show(i);
        const isOnTop = (element) => {
            const { left, top, width } = element.getBoundingClientRect();
            return element.contains(document.elementFromPoint(left + width / 2, top + 5));
        };
        const wrong = [];
        for (const y of [0, 300]) {
            scrollTo(0, y);
            const wanted = document.querySelectorAll("nav button, #counter");
            const marked = document.querySelector("#source .current") ?? byId("function");
            wrong.push(...[...wanted, marked].filter((one) => !isOnTop(one)));
        }
        if (byId("told").scrollHeight > byId("told").clientHeight) wrong.push(byId("told"));
        for (const name of document.querySelectorAll("#state th")) {
            const pane = name.closest(".scroll").getBoundingClientRect();
            if (name.getBoundingClientRect().left < pane.left - 1) wrong.push(name);
        }
        if (document.documentElement.scrollWidth > innerWidth) wrong.push(document.body);
        return wrong.map((one) => `${i}: ${one.outerHTML.slice(0, 60)}`);
    })""")
    assert hidden == []
    (graph,) = boxes(page, "#graph")
    assert min(graph["width"], graph["height"]) > 0.68 * min(size)


def test_brackets_work_with_altgr_and_space_plays_after_any_button(visit):
    page = visit(explain(nx.petersen_graph(), "b-coloring", "msbcol", iterations=2).html)
    page.keyboard.press("Control+]")  # the browser's own
    assert page.url.endswith("#step=1")
    for keys, start in (
        ("Control+Alt+]", "start 1"),
        ("Alt+]", "of the"),
        ("Control+Alt+[", "start 1"),
    ):
        page.keyboard.press(keys)
        assert page.inner_text("#sentence").startswith(start)
    for button in "#forward", "#back", "#over", "#larger":
        page.click(button)
        step = page.url
        page.keyboard.press("Space")
        assert page.inner_text("#play") == "Pause"
        page.click("#play")
        assert page.inner_text("#play") == "Play" and page.url == step


def test_a_page_is_not_saved_under_the_name_of_a_picture(cli, tmp_path):
    with pytest.raises(InputError, match=r"a page is HTML.*draw"):
        explain(nx.path_graph(3)).save(tmp_path / "step.PNG")
    status, out, _ = cli("solve path5 --explain step.svg")
    assert (status, out) == (2, "") and not list(tmp_path.glob("step.*"))


def test_the_rings_are_on_the_b_vertices(visit):
    G = nx.petersen_graph()
    explanation = explain(G, "b-coloring", "msbcol", iterations=1)
    page, c = visit(explanation.html, "#step=999"), explanation.result.coloring
    ringed = page.locator(".vertex.b-vertex title").all_text_contents()
    assert ringed == [str(v) for v in G if len({c[u] for u in G[v]}) == 2] and len(ringed) < 10


def test_chapters_and_improvements_by_keyboard(visit):
    page = visit(explain(nx.petersen_graph(), "b-coloring", "msbcol", iterations=2).html)
    page.keyboard.press("]")
    assert page.inner_text("#sentence").startswith("start 1 of")
    page.keyboard.press("n")
    assert page.inner_text("#sentence").startswith("best so far")
    page.select_option("#chapters", label="start 2 of at most 2")
    assert page.inner_text("#sentence").startswith("start 2 of")
    page.keyboard.press("[")
    assert "with a b-vertex" in page.inner_text("#sentence")


@pytest.mark.parametrize("G", [nx.petersen_graph(), generate("myciel", 4), nx.complete_graph(12)])
def test_no_edge_runs_under_another_vertex(visit, G):
    gap = visit(explain(G, "chromatic", "dsatur").html).evaluate("""() => Math.min(
        ...[...document.querySelectorAll(".edge")].flatMap((edge, i) => {
            const along = [...Array(100).keys()].map(
                (t) => edge.getPointAtLength(edge.getTotalLength() * t / 100));
            const others = run.points.filter((_, v) => !run.edges[i].includes(v));
            return others.map(([x, y]) => Math.min(...along.map((p) => Math.hypot(p.x-x, p.y-y))));
        })) / document.querySelector(".ring").r.baseVal.value""")
    assert gap > 1


def test_labels_stay_text_also_in_a_notebook(visit):
    labels = ["</script>", "<img src=x onerror=alert(1)>", "<!--", "RUN_DATA", "{0}"]
    explanation = explain(nx.path_graph(labels), method="greedy")
    for frame in visit(explanation.html).main_frame, None:
        frame = frame or visit(explanation._repr_html_()).frames[1]
        frame.wait_for_selector(".vertex")
        assert frame.locator(".vertex title").all_text_contents() == labels
        assert frame.locator("img").count() == 0


@pytest.mark.parametrize(("problem", "method"), [("grundy", "brkga-ls"), ("chromatic", "sdp-gc")])
def test_a_page_stays_small_and_says_what_it_leaves_out(problem, method):
    G = generate("rand", 60, 0.1)
    html = explain(G, problem, method, time_limit=None, iterations=5, population=4).html
    assert len(html.encode()) < 2_000_000 and '"leftOut":' in html.replace('"leftOut":0,', "")


def test_a_graph_too_large_to_draw_is_refused(cli):
    with pytest.raises(TooLargeError, match="up to 100 vertices"):
        explain(nx.path_graph(101))
    assert cli("solve path101 --explain run.html")[0] == 2
    assert cli("solve path5 --explain run.html")[0] == 0 and "path5" in cli.read("run.html")


def test_space_presses_the_button_that_the_keyboard_has_focused(visit):
    page = visit(explain(nx.petersen_graph(), "chromatic", "dsatur").html)
    page.focus("#forward")
    page.keyboard.press("Space")
    assert page.inner_text("#counter").startswith("step 2 of")
    assert page.inner_text("#play") == "Play"


def test_keys_move_a_zoomed_graph_sideways(visit):
    page = visit(explain(nx.petersen_graph(), "chromatic", "dsatur").html)
    page.keyboard.press("+")
    places = [page.evaluate("byId('view').scrollLeft")]
    page.keyboard.press("Shift+ArrowRight")
    places.append(page.evaluate("byId('view').scrollLeft"))
    page.press("#view", "ArrowLeft")
    places.append(page.evaluate("byId('view').scrollLeft"))
    assert places[0] < places[1] > places[2] and page.url.endswith("#step=1")


def test_an_upright_phone_shows_the_sentence_with_every_bar(visit):
    options = {"k": 2, "tabu_iterations": 1, "iterations": 1}
    page = visit(explain(nx.petersen_graph(), "chromatic", "hea", **options).html)
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("show(steps.findIndex((step) => step.kind === 'parents'))")
    page.wait_for_function("document.body.style.getPropertyValue('--nav-height') > ''")
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    (nav,), (told,) = boxes(page, "nav"), boxes(page, "#told")
    bars = boxes(page, "#population rect")
    assert page.evaluate("scrollY") > 0 and told["top"] >= nav["bottom"] - 1
    assert len(bars) == 20 and all(bar["right"] <= 360 for bar in bars)
