// One small function for each kind of state. Each draws a panel, or nothing if the step has none.

function panel(id, title, note = null) {
  const section = add(byId("state"), "section", null, { id });
  add(section, "h2", title);
  const box = add(section, "div", null, { class: "scroll" });
  if (note) add(section, "p", note, { class: "note" });
  return box;
}

function addRow(table, name, cells, style = () => {}) {
  const row = add(table, "tr");
  add(row, "th", name);
  cells.forEach((text, i) => style(add(row, "td", text ?? ""), i));
}

function addVertexRow(table, name, vertices, isChosen) {
  addRow(table, name, vertices.map(tagOf), (cell, i) => {
    standFor(cell, vertices[i]).classList.toggle("chosen", isChosen(vertices[i], i));
  });
}

function chip(parent, text, { color = 0, chosen = false, gone = false } = {}) {
  const element = add(parent, "span", text, { class: "chip" });
  if (color) element.style.background = fill(color);
  element.classList.toggle("chosen", chosen);
  element.classList.toggle("gone", gone);
  parent.append(" ");
  return element;
}

const vertexChip = (parent, v, marks) => standFor(chip(parent, tagOf(v), marks), v);

function chart(parent, width, height, description) {
  return add(parent, "svg", null, { class: "chart", width, height, role: "img", "aria-label": description });
}

const ROLES = { elite: "E", offspring: "O", mutant: "M", "local-search": "L", new: "N", mom: "mom", dad: "dad" };
const roleMark = (role) => ROLES[role] ?? role.replace("parent ", "P");

function showPopulation(step, { population }) {
  if (!population?.members.length) return;
  const { members, unit } = population;
  const roles = [...new Set(members.map(([, role]) => role))].filter((role) => role && roleMark(role) !== role);
  const key = roles.map((role) => `${roleMark(role)} ${role.replace("-", " ")}`).join(", ");
  const title = unit === "colors" ? "Population, ranked by colors" : "Population, with each one's clashes";
  const width = unit === "colors" ? 15 : 34;
  const box = panel("population", key ? `${title} (${key})` : title);
  const most = Math.max(1, ...members.map(([value]) => value));
  // Each bar is a picture of its own, so that they wrap and none is out of view.
  members.forEach(([value, role], i) => {
    const svg = chart(box, width, unit === "colors" ? 60 : 72, `${value ?? "?"} ${role}`);
    const [x, height] = [width / 2, 1 + (30 * value) / most];
    add(svg, "rect", null, { x: 1.5, y: 44 - height, width: width - 3, height, class: role });
    add(svg, "text", value ?? "?", { x, y: 41 - height });
    add(svg, "text", roleMark(role), { x, y: unit === "colors" ? 57 : 69, "font-weight": 700 });
    if (unit !== "colors") add(svg, "text", `#${i + 1}`, { x, y: 57 });
  });
}

function showKeys({ fields }, { keys, sequence }) {
  if (!keys || sequence) return;
  const parents = keys.elite_keys ? { elite: keys.elite_keys, other: keys.other_keys } : {};
  const table = add(panel("keys", keys.elite_keys ? "Keys (shaded: passed on to the child)" : "Keys"), "table");
  const vertices = [...run.labels.keys()];
  const texts = (row) => vertices.map((v) => row[v].toFixed(3).replace(/^0/, ""));
  addVertexRow(table, "vertex", vertices, (v) => v === fields.vertex);
  for (const [name, row] of Object.entries(parents)) {
    addRow(table, name, texts(row), (cell, v) => cell.classList.toggle("passed", row[v] === keys.keys[v]));
  }
  addRow(table, keys.elite_keys ? "child" : "key", texts(keys.keys));
}

function addStrip(table, name, { order, coloring }, { vertex, neighbor }) {
  addVertexRow(table, name, order, (v) => v === vertex || v === neighbor);
  addRow(table, "color", order.map((v) => coloring[v]), (cell, i) => (cell.style.background = fill(coloring[order[i]])));
}

function showOrder({ kind, fields }, { order, coloring, sequence, tried }) {
  if (!order?.length) return;
  const hasCounts = kind === "scan" || kind === "move-refused";
  const note = "f: the position of the vertex's first neighbor; fc: how many of its neighbors come before it.";
  const table = add(panel("order", "Order", hasCounts ? note : null), "table");
  if (!["scan", "move-tried", "move-refused", "move"].includes(kind)) return addStrip(table, "vertex", { order, coloring }, fields);
  addRow(table, "position", sequence.order.map((_, i) => i + 1));
  addStrip(table, "S", sequence, fields);
  if (!hasCounts) return addStrip(table, "S'", tried, fields);
  for (const name of ["f", "fc"]) addRow(table, name, sequence.order.map((v) => sequence[name][v]));
}

function showSeenColors({ fields }, { coloring }) {
  if (run.problem !== "b-coloring" || fields.vertex === undefined) return;
  const box = panel("sees", "Colors seen and missed");
  for (const v of [fields.vertex, fields.neighbor].filter((one) => one !== undefined)) {
    const seen = colorsSeen(v, coloring);
    const missed = distinct(Object.values(coloring)).filter((color) => !seen.includes(color) && color !== coloring[v]);
    const line = add(box, "p", `vertex ${tagOf(v)} sees `);
    seen.forEach((color) => chip(line, color, { color }));
    line.append(seen.length ? " and misses " : "none and misses ");
    missed.forEach((color) => chip(line, color, { gone: true }));
    if (!missed.length) line.append("none");
  }
}

const CANDIDATE_NOTES = {
  candidates: "Nc(u): the colors next to this vertex; Nc(v): those next to the vertex whose neighbors are being colored; "
    + "Km: the colors on vertices of degree m(G) − 1 or more.",
  "remove-color": "RCL(β), the restricted candidate list: the highest share β of the colors without a b-vertex.",
  recolor: "Free: the other colors that no neighbor has. A coin chooses p4 or p5, and the RCL has the best free colors by it.",
  expand: "RCL(α), the restricted candidate list: of the colored vertices that await their turn, those of highest degree, within a share α.",
  spread: "RCL(α), the restricted candidate list: of the uncolored neighbors, those of highest degree, within a share α.",
};

function showCandidates({ kind, fields }) {
  const note = CANDIDATE_NOTES[kind];
  if (["candidates", "remove-color", "recolor"].includes(kind)) {
    const box = panel("candidates", "Candidate colors (boxed: taken)", note);
    const taken = fields.color ?? Math.min(...fields.colors);
    fields.colors.forEach((color) => chip(box, color, { color, chosen: color === taken }));
  } else if (fields.queue?.length) {
    const box = panel("candidates", kind === "first-fit" ? "Q, highest key first" : "Candidate vertices (boxed: taken)", note);
    fields.queue.forEach((v) => vertexChip(box, v, { chosen: v === fields.vertex }));
  }
}

// As in Figure 3 of Lewis (2015): a column for each coloring, and a row for each class.
function showFamily({ kind, fields }, { family, whose }) {
  if (!family) return;
  const inherits = kind === "inherit";
  const table = add(panel("family", inherits ? "Classes (boxed: copied now; struck: copied before)" : "Classes"), "table");
  table.classList.toggle("large", IS_LARGE);
  const names = Object.keys(family);
  addRow(table, "", names, (cell, i) => cell.classList.toggle("chosen", names[i] === whose));
  const k = Math.max(...names.flatMap((name) => Object.values(family[name])));
  for (let color = 1; color <= k; color++) {
    addRow(table, `color ${color}`, names.map(() => ""), (cell, i) => {
      const name = names[i];
      for (const v of [...run.labels.keys()].filter((u) => family[name][u] === color)) {
        const now = fields.vertices?.includes(v) || v === fields.vertex;
        const chosen = now && (name === whose || (inherits && name === `parent ${fields.parent}`));
        vertexChip(cell, v, { chosen, gone: inherits && !chosen && name !== whose && v in family.offspring });
      }
    });
  }
}

function showTabuList({ kind, fields }, { tabu }) {
  if (kind !== "tabu-move") return;
  const { vertex, old, tenure, moves } = fields;
  const note = tenure ? `With this move, ${tagOf(vertex)} to ${old} joins the list for ${tenure === 1 ? "1 move" : `${tenure} moves`}.` : null;
  const box = panel("tabu", `Tabu list before this move${tabu.length ? " (boxed: refused)" : ": empty"}`, note);
  if (!tabu.length) return;
  const table = add(box, "table");
  const isRefused = (v, i) => moves.some(([u, color]) => u === v && color === tabu[i][1]);
  addVertexRow(table, "vertex", tabu.map(([v]) => v), isRefused);
  addRow(table, "may not take", tabu.map(([, color]) => color));
  addRow(table, "for moves", tabu.map(([, , left]) => left));
}

function showSuperVertices(step, { groups }) {
  if (!groups?.length) return;
  const box = panel("groups", "Super-vertices, whose edges are black (boxed: the newest)");
  groups.forEach((group, i) => {
    const outline = chip(box, null, { chosen: i === groups.length - 1 });
    group.forEach((v) => vertexChip(outline, v));
  });
}

function showRoulette({ kind, fields }, { wheel }) {
  if (kind !== "roulette" || !wheel) return;
  const table = add(panel("roulette", "Roulette (boxed: where the goal falls)"), "table");
  let total = 0;
  const ends = fields.fitnesses.map((fitness) => (total += fields.mean ? fitness / fields.mean : 1));
  const hit = ends.findIndex((end, i) => end > fields.goal || i === ends.length - 1);
  addRow(table, "individual", wheel, (cell, i) => cell.classList.toggle("chosen", i === hit));
  addRow(table, "fitness", fields.fitnesses.map((fitness) => fitness.toFixed(3)));
  addRow(table, "its slot ends at", ends.map((end) => end.toFixed(3)));
}

function showMatrix({ kind, fields }, { matrix, child }) {
  if (kind !== "matching" && kind !== "harmonize") return;
  const way = fields.side === "A" ? "from its row to its column" : "from its column to its row";
  const note = kind === "harmonize" ? `H is from before the recoloring. Each box leads a color ${way}.` : null;
  const table = add(panel("matrix", `H of child ${child} (boxed: the matching)`, note), "table");
  addRow(table, "", matrix.H.map((_, j) => `B ${j + 1}`));
  matrix.H.forEach((row, i) => {
    addRow(table, `A ${i + 1}`, row, (cell, j) => cell.classList.toggle("chosen", matrix.matched[i] === j + 1));
  });
}

function showPath({ kind, fields }, { coloring }) {
  if (!fields.path) return;
  const box = panel("path", "Path from the root of the search");
  const list = add(box, "ol");
  fields.path.forEach((choice, i) => {
    const item = add(list, "li");
    choice.forEach((v) => vertexChip(item, v, { chosen: kind === "branch" && i === fields.path.length - 1 }));
    if (coloring[choice[0]]) item.append(` in class ${coloring[choice[0]]}`);
  });
  if (kind === "give-up") add(box, "p", `× The branch ends${fields.path.length ? "" : " at the root"}: ${fields.why}.`);
}

function drawCurve(id, title, lines, [first, last]) {
  const values = lines.flat().filter((value) => value !== null);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const svg = chart(panel(id, title), 260, 84, `from ${lines[0][0] ?? "none"} to ${lines[0].at(-1)}`);
  const y = (value) => (high === low ? 36 : 62 - (52 * (value - low)) / (high - low));
  lines.forEach((line, which) => {
    const x = (i) => 30 + (220 * i) / Math.max(1, line.length - 1);
    const points = line.flatMap((value, i) => (value === null ? [] : [[x(i), y(value)]]));
    add(svg, "polyline", null, { points: points.join(" "), class: which ? "limit" : "" });
    if (!which && points.length) add(svg, "circle", null, { cx: points.at(-1)[0], cy: points.at(-1)[1], r: 3 });
  });
  for (const value of new Set([low, high])) add(svg, "text", value, { x: 12, y: y(value) + 4 });
  add(svg, "text", first, { x: 30, y: 80 });
  if (last > first) add(svg, "text", last, { x: 244, y: 80 });
}

function showCurves(step, { clashes, curve }) {
  for (const [id, one, from] of [["clashes", clashes, 0], ["curve", curve, 1]]) {
    if (!one) continue;
    const title = `${one.name[0].toUpperCase()}${one.name.slice(1)}; the last: ${one.values.at(-1)}`;
    drawCurve(id, title, [one.values], [one.count - one.values.length + from, one.count - 1 + from]);
  }
}

function showStanding(step, { best, bound }) {
  const proved = `proved ${run.problem === "chromatic" ? "lower" : "upper"} bound`;
  const title = `Best on record: ${best}; ${proved} (dashed): ${bound ?? "none yet"}; by step`;
  const course = (name) => steps.slice(0, current + 1).map((one) => run.parts[one.scene[name]] ?? null);
  if (!best) return panel("standing", `Best on record: none yet; ${proved}: ${bound ?? "none yet"}`);
  drawCurve("standing", title, [course("best"), course("bound")], [1, current + 1]);
}

const PANELS = [
  showKeys, showOrder, showSeenColors, showCandidates, showSuperVertices, showRoulette, showMatrix,
  showFamily, showTabuList, showPath, showPopulation, showCurves, showStanding,
];

function showState(step, scene) {
  byId("state").replaceChildren();
  PANELS.forEach((show) => show(step, scene));
}

function showChosenCells({ fields }) {
  for (const box of document.querySelectorAll("#state .scroll")) {
    const cell = box.querySelector(`td.chosen[data-vertex="${fields.vertex}"]`) ?? box.querySelector("td.chosen");
    if (!cell || box.closest("#matrix")) continue;
    const { left, top, width, height } = cell.getBoundingClientRect();
    const covered = box.querySelector("th").offsetWidth; // by the row names, which stay
    center(box, { left: left - covered, top, width: width + covered, height });
  }
}
