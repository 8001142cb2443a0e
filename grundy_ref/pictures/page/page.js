// Moving from step to step, and showing each one's sentence and source.

const PLAY_MILLISECONDS = 900;
const IMPROVEMENTS = ["best", "fewest", "bound"];
const FEW_NAMES = 3;
const countOfSteps = (count) => `${count.toLocaleString("en")} ${count === 1 ? "step" : "steps"}`;
let current = 0;
let timer = null;

// The steps that the current one is part of, from the outside in.
function enclosing() {
  const found = [];
  for (let i = current - 1, depth = steps[current].depth; i >= 0 && depth > 0; i--) {
    if (steps[i].depth < depth) {
      depth = steps[i].depth;
      found.unshift(steps[i]);
    }
  }
  return found;
}

// The words of a step are text and vertices in turn.
const isVertex = (word) => typeof word === "number";
const textOf = ({ words }) => words.map((word) => (isVertex(word) ? tagOf(word) : word)).join("");

function showSentence(step) {
  const around = enclosing().map((outer) => shortened(textOf(outer), 48));
  const leftOut = step.leftOut ? `(${countOfSteps(step.leftOut)} left out) ` : "";
  byId("context").textContent = leftOut + around.join("  ›  ") || "\u00a0";
  const sentence = byId("sentence");
  sentence.replaceChildren();
  // Full names would drown a long list, so there only the step's own vertices get theirs.
  const { vertex, neighbor, stranded } = step.fields;
  const mentioned = new Set(step.words.filter(isVertex));
  const toName = mentioned.size <= FEW_NAMES ? mentioned : new Set([vertex, neighbor, stranded]);
  for (const word of step.words) {
    if (!isVertex(word)) {
      sentence.append(word);
    } else {
      standFor(add(sentence, "span", tagOf(word), { class: "tag" }), word);
      if (toName.delete(word) && isAbbreviated(word)) add(sentence, "i", ` (${run.labels[word]})`);
    }
  }
  const length = sentence.textContent.length;
  sentence.className = length > 600 ? "very-long" : length > 200 ? "long" : "";
  sentence.append(" ");
  add(sentence, "small", step.place);
}

function showSource(step) {
  const source = byId("source");
  const heading = step.function ?? "No line of an algorithm stands for this step.";
  if (byId("function").textContent !== heading) {
    byId("function").textContent = heading;
    source.hidden = byId("unfold").hidden = !step.function;
    source.replaceChildren();
    for (const [number, text] of run.functions[step.function] ?? []) {
      add(source, "div", text, { "data-line": number }).classList.toggle("telling", /^\s*(trace|tell)\w*\(/.test(text));
    }
  }
  for (const line of source.children) line.classList.toggle("current", step.marked.includes(Number(line.dataset.line)));
}

function showMarkedLines() {
  const marked = [...byId("source").querySelectorAll(".current")].map((line) => line.getBoundingClientRect());
  if (!marked.length) return;
  const { left, top, width } = marked[0];
  center(byId("source"), { left, top, width, height: marked.at(-1).bottom - top });
}

// On a small screen the source is a strip, which this opens and closes.
function unfoldSource() {
  byId("unfold").setAttribute("aria-pressed", byId("code").classList.toggle("unfolded"));
  showMarkedLines();
}

function show(number) {
  current = Math.max(0, Math.min(steps.length - 1, number));
  const step = steps[current];
  const scene = sceneOf(step);
  [showGraph, showSentence, showState, showSource].forEach((part) => part(step, scene));
  byId("chapters").value = chapters.findLast((i) => i <= current);
  byId("improvement").disabled = nextImprovement() === current;
  byId("slider").value = current + 1;
  byId("counter").textContent = `step ${current + 1} of ${steps.length}`;
  byId("back").disabled = current === 0;
  byId("forward").disabled = byId("over").disabled = current === steps.length - 1;
  showChosenCells(step);
  showMarkedLines();
  if (document.activeElement?.disabled) document.activeElement.blur(); // or it would swallow the keys
  if (location.protocol !== "about:") { // a notebook's frame has no address
    byId("counter").href = `#step=${current + 1}`;
    try {
      history.replaceState(null, "", `#step=${current + 1}`);
    } catch {
      // Browsers limit how often the address may change; the link above still holds.
    }
  }
}

function setPlaying(playing) {
  clearInterval(timer);
  timer = null;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (!playing) return;
  if (current === steps.length - 1) show(0);
  timer = setInterval(() => {
    show(current + 1);
    if (current === steps.length - 1) setPlaying(false);
  }, PLAY_MILLISECONDS);
}

function go(number) {
  setPlaying(false);
  show(number);
}

// The list of chapters and a pane that scrolls need the down arrow themselves, and a button the space bar.
const OWN_KEYS = { ArrowDown: "select, #panels, #source", " ": "button, select" };
const keepsItsKey = ({ target, key }) => Object.hasOwn(OWN_KEYS, key) && target.matches(OWN_KEYS[key]);
const isPan = ({ target, key, shiftKey }) => zoomLevel > 0 && Object.hasOwn(PANS, key) && (shiftKey || target.id === "view");

// Many keyboards type [ and ] with AltGr, which Windows reports as Ctrl and Alt, or with Option.
function isBrowserShortcut({ key, altKey, ctrlKey, metaKey }) {
  if (key === "[" || key === "]") return metaKey || (ctrlKey && !altKey);
  return altKey || ctrlKey || metaKey;
}

function stepOver() {
  const next = steps.findIndex((step, i) => i > current && step.depth <= steps[current].depth);
  go(next < 0 ? steps.length - 1 : next);
}

function nextImprovement() {
  const next = steps.findIndex((step, i) => i > current && IMPROVEMENTS.includes(step.kind));
  return next < 0 ? current : next;
}

function listChapters() {
  for (const i of chapters) {
    const text = "\u2003".repeat(steps[i].depth) + shortened(textOf(steps[i]), 60);
    add(byId("chapters"), "option", text, { value: i });
  }
  byId("chapters").addEventListener("change", (event) => go(Number(event.target.value)));
}

const followLink = () => go(Number(/\d+/.exec(location.hash)?.[0] ?? 1) - 1);
const actions = {
  back: () => go(current - 1),
  forward: () => go(current + 1),
  over: stepOver,
  improvement: () => go(nextImprovement()),
  play: () => setPlaying(timer === null),
  larger: () => zoom(1),
  smaller: () => zoom(-1),
  unfold: unfoldSource,
};
const keys = {
  ArrowLeft: actions.back,
  ArrowRight: actions.forward,
  ArrowDown: actions.over,
  " ": actions.play,
  n: actions.improvement,
  N: actions.improvement,
  "[": () => go(chapters.findLast((i) => i < current) ?? 0),
  "]": () => go(chapters.find((i) => i > current) ?? current),
  "+": actions.larger,
  "=": actions.larger,
  "-": actions.smaller,
  Home: () => go(0),
  End: () => go(steps.length - 1),
};

const chapters = [...steps.keys()].filter((i) => i === 0 || steps[i].chapter);
listChapters();
const leftOut = steps.reduce((total, step) => total + step.leftOut, 0);
document.title = byId("title").textContent = run.title;
byId("summary").textContent = `${run.headline}. `
  + (leftOut ? `Left out to keep the page short: ${countOfSteps(leftOut)}. ` : "")
  + "Keys: ← → step, ↓ step over, N next improvement, [ ] chapters, space play, + − zoom, Shift and arrows move the zoomed graph, Home, End.";
byId("slider").max = steps.length;
byId("slider").addEventListener("input", (event) => go(event.target.value - 1));
for (const [id, action] of Object.entries(actions)) {
  byId(id).addEventListener("click", (event) => {
    action();
    if (event.detail) byId(id).blur(); // after a click with the mouse, the space bar plays
  });
}
window.addEventListener("hashchange", followLink);
document.addEventListener("keydown", (event) => {
  const action = isPan(event) ? pan : Object.hasOwn(keys, event.key) && keys[event.key];
  if (!action || isBrowserShortcut(event) || keepsItsKey(event)) return;
  event.preventDefault();
  if (!(event.key === " " && event.repeat)) action(event.key);
});
const nav = document.querySelector("nav");
new ResizeObserver(() => document.body.style.setProperty("--nav-height", `${nav.offsetHeight}px`)).observe(nav);
document.addEventListener("mouseover", showPointed);
document.addEventListener("click", showPointed);
window.addEventListener("resize", showMarkedLines);
followLink();
