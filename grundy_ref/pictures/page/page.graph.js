// The run's data, and the picture of the graph. Vertices are numbers from 0.
// Everything from the run reaches the page through textContent, so labels stay text.

const run = JSON.parse(document.getElementById("run").textContent);
const steps = run.steps;
const byId = (id) => document.getElementById(id);
const SVG = "http://www.w3.org/2000/svg";
const neighbors = run.labels.map(() => []);
for (const [u, v] of run.edges) {
  neighbors[u].push(v);
  neighbors[v].push(u);
}

function add(parent, tag, text = null, attributes = {}) {
  const element = document.createElementNS(tag === "svg" ? SVG : parent.namespaceURI, tag);
  if (text !== null) element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return parent.appendChild(element);
}

// Even the same text would make the browser lay the whole picture out again.
function setText(element, text) {
  if (element.textContent !== String(text)) element.textContent = text;
}

const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const tagOf = (v) => run.tags[v];
const isAbbreviated = (v) => run.tags[v] !== run.labels[v];
const distinct = (values) => [...new Set(values)].filter(Boolean).sort((a, b) => a - b);

// Light, so that black digits read on it; the golden angle keeps near colors apart.
const fill = (color) => (color ? `hsl(${(209 + 222.5 * (color - 1)) % 360} 80% ${74 + 6 * (color % 3)}%)` : "#fff");

// The element stands for vertex v: pointing at it shows the full name.
function standFor(element, v) {
  element.dataset.vertex = v;
  element.title = run.labels[v];
  return element;
}

// Scrolls only the box itself, to put the rectangle in its middle, or its start in view.
function center(box, { left, top, width, height }) {
  const frame = box.getBoundingClientRect();
  box.scrollLeft += left - frame.left - Math.max(0, box.clientWidth - width) / 2;
  box.scrollTop += top - frame.top - Math.max(0, box.clientHeight - height) / 2;
}

function sceneOf(step) {
  const parts = Object.entries(step.scene).map(([name, number]) => [name, run.parts[number]]);
  return { coloring: {}, ...Object.fromEntries(parts) };
}

const colorsSeen = (v, coloring) => distinct(neighbors[v].map((u) => coloring[u]));

function isBVertex(v, coloring) {
  const used = distinct(Object.values(coloring));
  return run.problem === "b-coloring" && coloring[v] > 0 && colorsSeen(v, coloring).length === used.length - 1;
}

function drawEdge(svg, [u, v]) {
  const [[x1, y1], [x2, y2]] = [run.points[u], run.points[v]];
  const bend = run.bends[`${u},${v}`];
  const [cx, cy] = bend ?? [(x1 + x2) / 2, (y1 + y2) / 2];
  const line = bend
    ? add(svg, "path", null, { d: `M ${x1} ${y1} Q ${cx} ${cy} ${x2} ${y2}`, class: "edge" })
    : add(svg, "line", null, { x1, y1, x2, y2, class: "edge" });
  line.classList.toggle("added", run.added.some(([a, b]) => a === u && b === v));
  // Off the middle, where edges often cross one another.
  const along = (p, c, q) => 0.36 * p + 0.48 * c + 0.16 * q;
  return { line, x: along(x1, cx, x2), y: along(y1, cy, y2) };
}

const TAG_SIZE = Math.min(36, 1.1 * run.radius);
const MARGIN = 1.25 * run.radius + 1.2 * TAG_SIZE;
const DIRECTIONS = [[0, 1], [0, -1], [1, 0], [-1, 0], [0.7, 0.7], [-0.7, 0.7], [-0.7, -0.7]];
const IS_LARGE = run.labels.length > 25;

// A tag goes where it covers no vertex and no other tag. In a small graph it avoids the vertex's edges
// too; in a large one it stays below if it can, or one could not tell whose it is.
function placeTags(labels) {
  const placed = [];
  labels.forEach((label, v) => {
    const [[x, y], reach] = [run.points[v], 1.25 * run.radius];
    // A hidden page cannot measure text.
    const width = label.getComputedTextLength() || 0.65 * TAG_SIZE * tagOf(v).length;
    const [across, down] = [width / 2 + 3, 0.55 * TAG_SIZE];
    const spots = DIRECTIONS.map(([dx, dy]) => {
      const spot = { x: x + dx * reach + Math.sign(dx) * across, y: y + dy * reach + Math.sign(dy) * down, across };
      const gapTo = ([a, b]) => Math.hypot(Math.max(0, Math.abs(a - spot.x) - across), Math.max(0, Math.abs(b - spot.y) - down));
      const vertices = run.points.filter((point, u) => u !== v && gapTo(point) < (IS_LARGE ? 1 : 1.6) * run.radius);
      const tags = placed.filter((one) => Math.abs(one.x - spot.x) < one.across + across && Math.abs(one.y - spot.y) < 2.2 * down);
      const turns = neighbors[v].map((u) => Math.atan2(run.points[u][1] - y, run.points[u][0] - x) - Math.atan2(dy, dx));
      const freedom = IS_LARGE ? 0 : Math.min(1, ...turns.map((turn) => 4 * Math.abs(Math.sin(turn / 2))));
      const outside = spot.x - across < -MARGIN || spot.x + across > 1000 + MARGIN;
      return { ...spot, cost: 9 * tags.length + 3 * vertices.length + 2 * outside - freedom };
    });
    const best = spots.reduce((a, b) => (b.cost < a.cost ? b : a));
    placed.push(best);
    label.setAttribute("x", best.x - x);
    label.setAttribute("y", best.y - y);
  });
}

function drawVertex(svg, [x, y], v) {
  const r = run.radius;
  const group = add(svg, "g", null, { class: "vertex", transform: `translate(${x} ${y})`, "data-vertex": v });
  add(group, "title", run.labels[v]);
  add(group, "circle", null, { class: "ring", r: 1.25 * r });
  const disc = add(group, "circle", null, { class: "disc", r });
  add(group, "circle", null, { class: "b-ring", r: 0.82 * r });
  const color = add(group, "text", "", { class: "color", "font-size": 1.05 * r });
  const label = add(group, "text", tagOf(v), { class: "label", "font-size": TAG_SIZE });
  const badge = add(group, "text", "", { class: "badge", x: 1.3 * r, y: -1.2 * r, "font-size": r });
  return { group, disc, color, label, badge };
}

function drawGraph() {
  const svg = byId("graph");
  svg.classList.toggle("crowded", run.edges.length > 150);
  const edges = run.edges.map((edge) => drawEdge(svg, edge));
  const crosses = add(svg, "g");
  const vertices = run.points.map((point, v) => drawVertex(svg, point, v));
  placeTags(vertices.map(({ label }) => label));
  const drawn = svg.getBBox();
  const [left, right] = [Math.min(-MARGIN, drawn.x), Math.max(1000 + MARGIN, drawn.x + drawn.width)];
  svg.setAttribute("viewBox", [left, -MARGIN, right - left, 1000 + 2 * MARGIN].join(" "));
  return { edges, crosses, vertices };
}

// For each abbreviated name, its tag in the key.
function drawKey() {
  const listed = [...run.labels.keys()].filter(isAbbreviated);
  listed.sort((u, v) => tagOf(u).localeCompare(tagOf(v), "en", { numeric: true }));
  byId("key").hidden = !listed.length;
  return new Map(listed.map((v) => {
    const item = standFor(add(byId("names"), "li"), v);
    const tag = add(item, "span", tagOf(v), { class: "chip" });
    add(item, "span", ` ${run.labels[v]}`);
    return [v, tag];
  }));
}

const picture = drawGraph();
const keyTags = drawKey();
const ZOOMS = [1, 1.5, 2.25, 3.5];
let zoomLevel = 0;

function zoom(change) {
  const view = byId("view");
  const middle = [(view.scrollLeft + view.clientWidth / 2) / view.scrollWidth, (view.scrollTop + view.clientHeight / 2) / view.scrollHeight];
  zoomLevel = Math.max(0, Math.min(ZOOMS.length - 1, zoomLevel + change));
  view.style.setProperty("--zoom", ZOOMS[zoomLevel]);
  view.scrollTo(middle[0] * view.scrollWidth - view.clientWidth / 2, middle[1] * view.scrollHeight - view.clientHeight / 2);
  followVertex();
}

const PANS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function pan(key) {
  const view = byId("view");
  view.scrollBy(...PANS[key].map((way) => (way * view.clientWidth) / 4));
}

// In an enlarged graph, the step's vertex stays in view.
function followVertex() {
  if (!zoomLevel) return;
  const vertex = byId("graph").querySelector(".vertex.active")?.getBoundingClientRect();
  const view = byId("view").getBoundingClientRect();
  if (!vertex) return;
  const inView = vertex.left >= view.left && vertex.right <= view.right && vertex.top >= view.top && vertex.bottom <= view.bottom;
  if (!inView) center(byId("view"), vertex);
}

// A finger cannot hover, so a tap does the same.
function showPointed({ target }) {
  const v = target.closest("[data-vertex]")?.dataset.vertex;
  picture.vertices.forEach(({ group }, u) => group.classList.toggle("pointed", String(u) === v));
  byId("pointed").hidden = v === undefined || !isAbbreviated(v);
  if (v !== undefined) byId("pointed").textContent = `${tagOf(v)}: ${run.labels[v]}`;
}

function showVertices({ kind, fields }, { coloring, side }) {
  const lists = [fields.vertices, fields.others, fields.queue, [fields.stranded], Object.keys(fields.degrees ?? {}).map(Number)];
  const listed = kind === "order" ? [] : lists.flatMap((list) => list ?? []);
  picture.vertices.forEach(({ group, disc, color, badge }, v) => {
    disc.setAttribute("fill", fill(coloring[v]));
    setText(color, coloring[v] ?? "");
    group.classList.toggle("active", v === fields.vertex || v === fields.neighbor);
    group.classList.toggle("involved", listed.includes(v));
    group.classList.toggle("b-vertex", isBVertex(v, coloring));
    keyTags.get(v)?.style.setProperty("background", fill(coloring[v]));
    keyTags.get(v)?.classList.toggle("chosen", group.classList.contains("active"));
    setText(badge, side ? (side.includes(v) ? "A" : "B") : "");
  });
}

function showEdges({ fields }, { coloring, side, groups = [] }) {
  picture.crosses.replaceChildren();
  run.edges.forEach(([u, v], i) => {
    const { line, x, y } = picture.edges[i];
    const joins = (group) => group.includes(u) && group.includes(v);
    const clash = coloring[u] > 0 && coloring[u] === coloring[v];
    line.classList.toggle("near", u === fields.vertex || v === fields.vertex);
    line.classList.toggle("active", joins([fields.vertex, fields.neighbor]));
    line.classList.toggle("merged", groups.some(joins));
    line.classList.toggle("cut", Boolean(side) && side.includes(u) !== side.includes(v));
    line.classList.toggle("clash", clash);
    if (clash) add(picture.crosses, "text", "×", { class: "cross", x, y, "font-size": 1.4 * run.radius });
  });
}

const LEGEND = {
  ".vertex": `Inside a vertex: its color. Beside it: its ${keyTags.size ? "tag" : "name"}.`,
  ".vertex.active": "Thick ring: the step's vertex.",
  ".vertex.involved": "Dashed ring: in the step's set.",
  ".b-vertex": "Inner ring: a b-vertex, which sees every other color in use.",
  ".edge.cut": "Dashed edges: the cut between the sides A and B.",
  ".edge.clash": "×: a clash.",
  ".edge.added": "Dotted edges: added to connect the graph.",
};

function showGraph(step, scene) {
  showVertices(step, scene);
  showEdges(step, scene);
  const colored = Object.keys(scene.coloring).length > 0;
  byId("whose").textContent = colored ? `Shown: ${scene.whose}.` : "No coloring is in hand.";
  const marks = Object.keys(LEGEND).filter((mark) => byId("graph").querySelector(mark));
  byId("legend").textContent = byId("legend-aside").textContent = marks.map((mark) => LEGEND[mark]).join(" ");
  followVertex();
}
