// The screen of one page: its scan beside its text.
import { get } from "./api.js";
import { element, exportMenu, reliability, route } from "./dom.js";
import { Transcript } from "./transcript.js";
import { Viewer } from "./viewer.js";

const STATES = { stored: "All changes are stored", typed: "Not stored yet", storing: "Storing…", failed: "Not stored" };
const KEYS = [
  ["↑ ↓", "Go from line to line. In the field, try the word's other readings."],
  ["Enter", "Correct the line. In the field, store it as checked and go on."],
  ["Escape", "Leave the line as it was."],
  ["Ctrl+Z", "Undo the page's last change."],
  ["N, P", "Go to the next or the previous page."],
  ["/", "Search."],
];

/**
 * @param {string} id
 * @param {URLSearchParams} parameters
 * @returns {Promise<import("./app.js").Screen>}
 */
export async function pageScreen(id, parameters) {
  const q = parameters.get("q") ?? "";
  /** @type {[import("./api.js").Page, {matches: import("./api.js").Match[]}]} */
  const [page, { matches }] = await Promise.all([get(`pages/${id}`), q ? get(`pages/${id}/matches`, { q }) : { matches: [] }]);
  /** @type {Viewer} */
  let viewer;
  const tools = new Tools(page, () => transcript, () => viewer);
  const transcript = new Transcript(page, () => viewer, (state, now, detail) => tools.show(state, now, detail));
  transcript.matches = matches;
  transcript.draw();

  const scan = element("div", { className: "scan", role: "region", ariaLabel: "The scan. Plus and minus zoom, and the arrow keys move." });
  const problems = page.summary.problems.map((problem) => element("p", { className: "failure" }, `Not read whole: ${problem}`));
  const text = element("section", { className: "text", ariaLabel: "The text" }, tools.element, ...problems, transcript.element);
  const listening = new AbortController();
  return {
    title: `${page.summary.label} · ${page.summary.title}`,
    content: element("div", { className: "page" }, pageHeading(page, q), text, scan),
    shown() {
      viewer = new Viewer(scan, page, (x, y) => {
        const line = transcript.page.lines.find(({ box }) => x >= box[0] && x <= box[0] + box[2] && y >= box[1] && y <= box[1] + box[3]);
        if (line) transcript.open(line.key);
      });
      viewer.mark(matches);
      (transcript.rows.find((row) => row.querySelector("mark")) ?? transcript.rows[0])?.focus({ preventScroll: !matches.length });
      if (page.next) viewer.loaded.then(() => element("img", { src: `pictures/${page.next}` }));
      listen(transcript, q, listening.signal);
    },
    leave: () => transcript.settle(),
    close() {
      listening.abort();
      viewer.close();
    },
  };
}

/**
 * @param {Transcript} transcript
 * @param {string} q
 * @param {AbortSignal} signal
 */
function listen(transcript, q, signal) {
  addEventListener("beforeunload", (event) => transcript.hasUnstored && event.preventDefault(), { signal });
  addEventListener(
    "keydown",
    (event) => {
      const { target, key, ctrlKey, metaKey, altKey } = event;
      // In a field that is as it was opened, undoing can only mean the change before.
      const typing = target instanceof HTMLInputElement && (transcript.hasUnstored || !target.closest(".editor"));
      const neighbour = { n: transcript.page.next, p: transcript.page.previous }[key];
      if (key === "z" && (ctrlKey || metaKey) && !typing) {
        event.preventDefault();
        transcript.undo().then(() => transcript.editing ?? transcript.rows[0]?.focus());
      } else if (neighbour && !(target instanceof HTMLInputElement) && !ctrlKey && !metaKey && !altKey) {
        location.hash = route(`page/${neighbour}`, { q });
      }
    },
    { signal },
  );
}

/**
 * @param {import("./api.js").Page} page
 * @param {string} q
 */
function pageHeading({ summary, citation, index, count, previous, next }, q) {
  /** @param {string} id @param {string} name */
  const step = (id, name) => (id ? element("a", { className: "button", href: route(`page/${id}`, { q }) }, name) : element("button", { disabled: true }, name));
  const volume = element("a", { href: route(`volume/${summary.volume}`), dir: "auto" }, summary.title);
  const place = element("p", { className: "facts" }, volume, [citation, `page ${index + 1} of ${count}`].filter(Boolean).map((fact) => ` · ${fact}`).join(""));
  const actions = element(
    "div",
    { className: "actions" },
    Boolean(q) && element("a", { className: "button", href: route("search", { q }) }, "All hits"),
    step(previous, "← Previous"),
    step(next, "Next →"),
    exportMenu(`pages/${summary.id}`),
  );
  return element("div", { className: "heading" }, element("div", {}, element("h1", { dir: "auto" }, summary.label), place), actions);
}

/** The bar above the text, which says whether everything is stored. */
class Tools {
  /**
   * @param {import("./api.js").Page} page
   * @param {() => Transcript} transcript
   * @param {() => Viewer} viewer
   */
  constructor(page, transcript, viewer) {
    /** @type {(() => void) | undefined} */
    let stopDrawing;
    const toggle = () => {
      const drawing = !stopDrawing;
      stopDrawing?.();
      stopDrawing = drawing ? viewer().draw((box) => (toggle(), transcript().add(box))) : undefined;
      add.textContent = drawing ? "Drag around it on the scan" : "Add a line";
      add.ariaPressed = String(drawing);
    };
    const add = element("button", { onclick: toggle, ariaPressed: "false" }, "Add a line");
    const keys = element("dl", {}, ...KEYS.flatMap(([key, effect]) => [element("dt", {}, element("kbd", {}, key)), element("dd", {}, effect)]));
    const help = element("details", { className: "menu" }, element("summary", { className: "button" }, "Keys"), keys);
    this.undo = element("button", { onclick: () => transcript().undo() }, "Undo");
    this.quality = element("div");
    this.state = element("p", { className: "state", role: "status" });
    const actions = page.obstacle ? element("p", { className: "facts" }, page.obstacle) : element("div", { className: "actions" }, this.undo, add, help);
    this.element = element("div", { className: "tools" }, element("div", {}, this.quality, !page.obstacle && this.state), actions);
    this.show("stored", page);
  }

  /**
   * @param {import("./transcript.js").State} state
   * @param {import("./api.js").Page} page
   * @param {string} [detail]
   */
  show(state, page, detail) {
    this.state.className = `state ${state}`;
    this.state.textContent = detail || STATES[state];
    this.quality.replaceChildren(reliability(page.summary));
    this.undo.disabled = !page.canUndo;
  }
}
