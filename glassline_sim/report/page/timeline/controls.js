// Mouse, touch, keys, the search box and the links in the tables. This file starts the timeline.

const SLIP = 4; // pixels that a click or a tap may move before it is a drag

function listenToPointers(view) {
  const { canvas } = view;
  const down = new Map(); // the x of each button or finger that is held
  let travelled = 0;
  const spread = () => Math.max(20, Math.max(...down.values()) - Math.min(...down.values()));
  const middle = () => [...down.values()].reduce((a, b) => a + b) / down.size;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (!down.size) travelled = 0;
    down.set(event.pointerId, event.offsetX);
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!down.has(event.pointerId)) return view.point(event.offsetX, event.offsetY);
    travelled += Math.abs(event.offsetX - down.get(event.pointerId));
    const [held, before] = [view.chart.timeAt(middle()), spread()];
    down.set(event.pointerId, event.offsetX);
    const length = view.allowed((view.length * before) / spread());
    view.show(held - (length * middle()) / view.chart.width, length);
  });
  canvas.addEventListener("pointerup", (event) => {
    down.delete(event.pointerId);
    if (travelled < SLIP) view.point(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") view.tell(null); // a finger always leaves
  });
  canvas.addEventListener("dblclick", (event) => view.zoom(1 / 4, event.offsetX));
}

function listenToWheel(view) {
  const turn = (event) => {
    const scale = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, along] = [event.deltaX * scale, event.deltaY * scale];
    if (Math.abs(across) > Math.abs(along)) view.pan(across);
    else if (event.shiftKey) view.pan(along);
    else if (along > 0 && view.isWhole && !event.ctrlKey) return; // let the page scroll on
    else view.zoom(2 ** (along / 200), event.offsetX);
    event.preventDefault();
  };
  view.canvas.addEventListener("wheel", turn, { passive: false });
}

/** Each button does what its key does. */
function listenToKeys(view, root) {
  const { gaps, ribbon, end } = view.run;
  const actions = {
    "+": () => view.zoom(1 / 2),
    "=": () => view.zoom(1 / 2),
    "-": () => view.zoom(2),
    ArrowLeft: () => view.pan(-view.chart.width / 4),
    ArrowRight: () => view.pan(view.chart.width / 4),
    0: () => view.show(0, end),
    Home: () => view.show(0, view.length),
    End: () => view.show(end, view.length),
    n: () => view.step(gaps, 1),
    p: () => view.step(gaps, -1),
    ".": () => view.step(ribbon, 1),
    ",": () => view.step(ribbon, -1),
    Escape: () => view.tell(null),
  };
  root.addEventListener("keydown", (event) => {
    const meantElsewhere = event.ctrlKey || event.metaKey || event.altKey;
    if (meantElsewhere || event.target.matches("input") || !(event.key in actions)) return;
    actions[event.key]();
    event.preventDefault();
  });
  for (const button of root.querySelectorAll("[data-key]")) {
    button.addEventListener("click", actions[button.dataset.key]);
  }
}

/** What to do for each thing that a text may mean: jobs of just that name, then times, then jobs
 * with that text in their name. */
function search(view, text) {
  const { jobs, end } = view.run;
  const wanted = text.toLowerCase();
  const [same, alike] = [[], []];
  jobs.forEach((job, index) => {
    const name = job.id.toLowerCase();
    const go = () => view.goTo(job.start, job.end, view.guide.job(index));
    if (job.id === text) same.unshift(go);
    else if (name.includes(wanted)) (name === wanted ? same : alike).push(go);
  });
  const around = 2 * view.closeUp;
  const times = view.clock.read(wanted, end).map((t) => () => view.goTo(t - around, t + around));
  return [...same, ...times, ...alike];
}

/** Enter again goes on to the next match. */
function listenToSearch(view, root) {
  const [box, note] = [root.querySelector("input"), root.querySelector("output")];
  let turn = 0;
  box.addEventListener("input", () => {
    turn = 0;
    note.textContent = "";
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !box.value.trim()) return;
    const matches = search(view, box.value.trim());
    if (!matches.length) {
      note.textContent = "No such job or time in this run.";
      return;
    }
    const index = turn++ % matches.length;
    matches[index]();
    note.textContent = matches.length > 1 ? `${index + 1} of ${matches.length}` : "";
  });
}

/** A table's row that is about a stretch of the run becomes a link to it. */
function linkRows(view, root) {
  for (const row of document.querySelectorAll("tr[data-from]")) {
    const go = () => {
      view.goTo(Number(row.dataset.from), Number(row.dataset.to));
      view.canvas.focus({ preventScroll: true });
      root.scrollIntoView({ block: "nearest" });
    };
    Object.assign(row, { tabIndex: 0, title: "Show this on the timeline" });
    row.addEventListener("click", go);
    row.addEventListener("keydown", (event) => event.key === "Enter" && go());
  }
}

async function start(root) {
  const run = arrange(await unpack(document.getElementById("run").textContent));
  const view = new View(root, run);
  document.body.classList.add("scripted"); // only now, so that a failure leaves the pictures
  view.resize();
  new ResizeObserver(() => view.resize()).observe(view.canvas);
  for (const listen of [listenToPointers, listenToWheel, listenToKeys, listenToSearch, linkRows]) {
    listen(view, root);
  }
}

start(document.getElementById("timeline"));
