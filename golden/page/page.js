"use strict";

const $ = (id) => document.getElementById(id);
const report = JSON.parse($("data").textContent);
const groups = ["changed", "added", "removed", "failed", "same in pixels only", "same"];
const groupOf = (r) => (r.status === "same" && r.changes ? "same in pixels only" : r.status);
const classOf = (group) => "status " + (group.includes(" ") ? "otherwise" : group);
const results = groups.flatMap((group) => report.results.filter((r) => groupOf(r) === group));
const mostCloseups = 24;

// A point (x, y) of the picture lies at the centre of every pane.
const state = { result: null, view: "side", boxes: true, place: -1, split: 0.5, x: 0, y: 0, scale: 1, fitted: true };
let blinker = 0;

// Strings among the children become text, never markup.
function element(tag, className, ...children) {
  const e = document.createElement(tag);
  e.className = className;
  e.append(...children);
  return e;
}

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const places = () => state.result.places;
const clamp = (v, low, high) => Math.min(Math.max(v, low), high);
const view = () => (state.result.pictures.diff ? state.view : "side");
const source = (side) => "data:image/png;base64," + state.result.pictures[side];

// The places are the regions whose pixels differ, and then the boxes of the other changes. Each detail is given its place.
function findPlaces(r) {
  const found = ((r.aligned ?? r).regions ?? []).map((region) => ({ ...region, caption: [] }));
  // Two boxes are one place if they share at least a third of the box round both.
  const coincide = (a, b) => {
    const along = (at, size) => Math.max(Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]), 0) /
      (Math.max(a[at] + a[size], b[at] + b[size]) - Math.min(a[at], b[at]));
    return along("x", "width") * along("y", "height") >= 1 / 3;
  };
  for (const d of r.details ?? []) {
    if (d.region) {
      d.place = d.region - 1;
    } else if (d.box) {
      d.place = found.findIndex((b) => coincide(b, d.box));
      if (d.place < 0) d.place = found.push({ ...d.box, caption: [], other: true }) - 1;
    }
    found[d.place]?.caption.push(d.brief);
  }
  return found;
}

// This is where the image of a side lies. Where two extents are aligned, the actual image fills their common one.
function boxOf(side) {
  const { expected: a, actual: b, aligned } = state.result;
  if (aligned) return side === "expected" ? aligned.expected : { x: 0, y: 0, width: aligned.width, height: aligned.height };
  if (side !== "diff") return { x: 0, y: 0, ...state.result[side] };
  return { x: 0, y: 0, width: Math.max(a?.width ?? 0, b?.width ?? 0), height: Math.max(a?.height ?? 0, b?.height ?? 0) };
}

function buildList() {
  const counts = [];
  for (const status of groups) {
    const members = results.filter((r) => groupOf(r) === status);
    if (!members.length) continue;
    counts.push(`${members.length} ${status}`);
    const group = element("details", "", element("summary", "", element("span", classOf(status), counts.at(-1))));
    group.open = status !== "same" || counts.length === 1;
    for (const r of members) {
      r.button = element("button", "", r.name);
      r.button.onclick = () => select(r);
      group.append(r.button);
    }
    $("list").append(group);
  }
  $("summary").textContent = results.length + (results.length === 1 ? " picture" : " pictures");
  $("title").textContent = report.title;
  document.title = counts.join(", ") + " · cgmrender compare";
}

function select(r) {
  state.result?.button.removeAttribute("aria-current");
  r.places ??= findPlaces(r);
  Object.assign(state, { result: r, place: -1, fitted: true });
  r.button.setAttribute("aria-current", true);
  r.button.parentNode.open = true;
  r.button.scrollIntoView({ block: "nearest" });
  location.replace("#" + encodeURIComponent(r.name));
  $("status").className = classOf(groupOf(r));
  $("status").textContent = groupOf(r) + (r.updated ? ", accepted" : "");
  $("name").textContent = r.name;
  $("message").textContent = r.message ?? "";
  $("warnings").textContent = [...r.warnings ?? [], ...r.ignored ?? []].join("\n");
  buildDetails();
  buildCloseups();
  buildStage();
}

function buildDetails() {
  const details = state.result.details ?? [];
  $("details").hidden = !details.length;
  $("details").replaceChildren(...details.map((d) => {
    const button = element("button", "", d.text);
    button.disabled = d.place === undefined;
    button.onclick = () => visit(d.place);
    return element("li", "", button);
  }));
}

function stepResult(by) {
  const shown = results.filter((r) => r === state.result || (!r.button.hidden && r.button.parentNode.open));
  const next = shown[shown.indexOf(state.result) + by];
  if (next) select(next);
}

function layer(side) {
  const image = new Image();
  image.src = source(side);
  image.alt = side;
  const { aligned, [side]: { width, height } = {} } = state.result;
  const caption = side === "diff" ? "red is lighter now, blue is darker" : `${side} · ${width}×${height}${aligned ? " · aligned" : ""}`;
  if (aligned && side === "actual") {
    const b = aligned.actual;
    const [x, y] = [100 / aligned.width, 100 / aligned.height];
    image.style.clipPath = `inset(${b.y * y}% ${100 - (b.x + b.width) * x}% ${100 - (b.y + b.height) * y}% ${b.x * x}%)`;
  }
  return element("div", "layer", image, element("span", "label", caption));
}

function pane(...sides) {
  const p = element("div", "pane", ...sides.map(layer));
  if (view() !== "diff" && state.boxes) p.append(...places().map((b) => element("div", b.other ? "box other" : "box")));
  if (view() === "slider") p.append(element("div", "handle"));
  p.onpointerdown = (down) => {
    let last = down;
    p.setPointerCapture(down.pointerId);
    p.onlostpointercapture = () => (p.onpointermove = null);
    p.onpointermove = (move) => {
      if (down.target.className === "handle") {
        slide((move.clientX - p.getBoundingClientRect().left) / p.clientWidth);
      } else {
        look(state.x - (move.clientX - last.clientX) / state.scale, state.y - (move.clientY - last.clientY) / state.scale, state.scale);
      }
      last = move;
    };
  };
  p.onwheel = (e) => {
    e.preventDefault();
    const r = p.getBoundingClientRect();
    zoom(2 ** (-e.deltaY / (e.deltaMode ? 10 : 300)), e.clientX - r.left - r.width / 2, e.clientY - r.top - r.height / 2);
  };
  return p;
}

function buildStage() {
  const r = state.result;
  const sides = ["expected", "actual"].filter((side) => r.pictures[side]);
  clearInterval(blinker);
  $("tools").hidden = !sides.length;
  if (!sides.length) {
    const why = r.pictures.leftOut ? "These pictures did not fit in the page." : r.status === "same" ? "Pictures that are the same are not kept in the page." : "There is no picture.";
    $("stage").replaceChildren(element("p", "", why));
    return;
  }
  const panes = view() === "side" ? sides.map((side) => pane(side)) : [view() === "diff" ? pane("diff") : pane(...sides)];
  $("stage").replaceChildren(...panes);
  if (view() === "blink") blinker = setInterval(blink, 500);
  for (const button of all("[data-view]")) {
    button.setAttribute("aria-pressed", button.dataset.view === view());
    button.disabled = !r.pictures.diff;
  }
  for (const button of all("[data-needs-regions]")) button.disabled = !places().length;
  $("boxes").setAttribute("aria-pressed", state.boxes);
  layout();
}

// Close-ups show each change large, however small it is in the whole.
function buildCloseups() {
  const { expected, actual } = state.result.pictures;
  const shown = expected && actual ? places().slice(0, mostCloseups) : [];
  $("closeups").hidden = !shown.length;
  $("closeups").replaceChildren(...shown.map((b, i) => {
    const button = element("button", "", element("canvas", "expected"), element("canvas", "actual"), element("span", "", "expected"), element("span", "", "actual"));
    button.append(element("bdi", "caption", b.caption[0] ?? ""));
    button.title = b.caption.join("\n");
    button.onclick = () => visit(i);
    return button;
  }));
  if (!shown.length) return;
  if (places().length > shown.length) $("closeups").append(`and ${places().length - shown.length} more`);
  for (const side of ["expected", "actual"]) {
    const canvases = all("canvas." + side);
    const corner = boxOf(side);
    const image = new Image();
    image.onload = () => canvases.forEach((canvas, i) => {
      const b = shown[i];
      const span = Math.max(b.width, b.height) * 1.1 + 40;
      canvas.width = canvas.height = 240;
      const context = canvas.getContext("2d");
      context.imageSmoothingEnabled = span > 120;
      context.imageSmoothingQuality = "high";
      context.drawImage(image, b.x - corner.x + (b.width - span) / 2, b.y - corner.y + (b.height - span) / 2, span, span, 0, 0, 240, 240);
    });
    image.src = source(side);
  }
}

function layout() {
  const panes = all(".pane");
  if (!panes.length) return;
  const { clientWidth: w, clientHeight: h } = panes[0];
  const whole = boxOf("diff");
  if (state.fitted) {
    const scale = Math.min((w - 16) / whole.width, (h - 56) / whole.height, 4);
    Object.assign(state, { x: whole.width / 2, y: whole.height / 2, scale });
  }
  const put = (e, { x, y, width, height }, margin) => Object.assign(e.style, {
    left: Math.round(w / 2 + (x - state.x) * state.scale) - margin + "px",
    top: Math.round(h / 2 + (y - state.y) * state.scale) - margin + "px",
    width: width * state.scale + 2 * margin + "px",
    height: height * state.scale + 2 * margin + "px",
  });
  for (const p of panes) {
    for (const image of all("img", p)) {
      put(image, boxOf(image.alt), 0);
      image.style.imageRendering = state.scale >= 2 ? "pixelated" : "auto";
    }
    // The margin is in screen pixels, so that a box shows at any zoom.
    all(".box", p).forEach((box, i) => put(box, places()[i], 10));
  }
  if (view() === "slider") {
    all(".layer")[1].style.clipPath = `inset(0 0 0 ${100 * state.split}%)`;
    all(".handle")[0].style.left = 100 * state.split + "%";
  }
  all("#closeups button").forEach((button, i) => button.setAttribute("aria-current", i === state.place));
  all("#details button").forEach((button, i) => button.setAttribute("aria-current", state.result.details[i].place === state.place));
  $("zoom").value = Math.round(100 * state.scale) + "%";
}

function look(x, y, scale) {
  const { width, height } = boxOf("diff");
  Object.assign(state, { x: clamp(x, 0, width), y: clamp(y, 0, height), scale, fitted: false });
  layout();
}

// The point that is (dx, dy) from the centre of the pane stays still.
function zoom(factor, dx = 0, dy = 0) {
  const scale = clamp(state.scale * factor, 0.01, 64);
  const shift = 1 / state.scale - 1 / scale;
  look(state.x + dx * shift, state.y + dy * shift, scale);
}

function visit(i) {
  const p = all(".pane")[0];
  if (!p || !places().length) return;
  state.place = (i + places().length) % places().length;
  const b = places()[state.place];
  look(b.x + b.width / 2, b.y + b.height / 2, Math.min(0.6 * p.clientWidth / b.width, 0.6 * p.clientHeight / b.height, 8));
  all("#closeups button")[state.place]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  all("#details [aria-current=true]")[0]?.scrollIntoView({ block: "nearest" });
}

function slide(split) {
  state.split = clamp(split, 0, 1);
  layout();
}

function blink() {
  const top = all(".layer")[1];
  if (top) top.hidden = !top.hidden;
}

function sideways(by) {
  if (view() === "slider") {
    slide(state.split + by / 20);
  } else if (view() === "blink") {
    clearInterval(blinker);
    blink();
  }
}

function change(fields) {
  Object.assign(state, fields);
  buildStage();
}

const actions = new Map(Object.entries({
  1: () => change({ view: "side" }),
  2: () => change({ view: "slider" }),
  3: () => change({ view: "blink" }),
  4: () => change({ view: "diff" }),
  b: () => change({ boxes: !state.boxes }),
  f: () => change({ fitted: true, place: -1 }),
  0: () => zoom(1 / state.scale),
  "+": () => zoom(1.5),
  "=": () => zoom(1.5),
  "-": () => zoom(1 / 1.5),
  n: () => visit(state.place + 1),
  p: () => visit(Math.max(state.place, 0) - 1),
  j: () => stepResult(1),
  k: () => stepResult(-1),
  ArrowDown: () => stepResult(1),
  ArrowUp: () => stepResult(-1),
  ArrowRight: () => sideways(1),
  ArrowLeft: () => sideways(-1),
  "/": () => $("filter").focus(),
}));

document.onkeydown = (e) => {
  if (e.target === $("filter")) {
    if (e.key === "Escape" || e.key === "Enter") e.target.blur();
    if (e.key === "Enter") results.find((r) => !r.button.hidden)?.button.click();
  } else if (actions.has(e.key) && !e.ctrlKey && !e.metaKey && !e.altKey) {
    e.preventDefault();
    actions.get(e.key)();
  }
};
for (const button of all("[data-key]")) button.onclick = actions.get(button.dataset.key);
$("filter").oninput = (e) => {
  const wanted = e.target.value.toLowerCase();
  for (const r of results) r.button.hidden = !r.name.toLowerCase().includes(wanted);
};
new ResizeObserver(layout).observe($("stage"));

buildList();
select(results.find((r) => location.hash === "#" + encodeURIComponent(r.name)) ?? results[0]);
