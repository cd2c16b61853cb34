// Shows the screen that the address names.
import { messageOf } from "./api.js";
import { element, notice, route } from "./dom.js";
import { pagesScreen, volumesScreen } from "./lists.js";
import { pageScreen } from "./page.js";
import { searchScreen } from "./search.js";

/**
 * @typedef {object} Screen
 * @property {string} title
 * @property {HTMLElement} content
 * @property {() => void} [shown] is called once the content is in the document
 * @property {() => Promise<boolean>} [leave] stores what is typed, and says whether the screen may go
 * @property {() => void} [close]
 */

/** A screen that comes sooner shows no sign of loading. */
const PATIENCE_MILLIS = 250;

const main = /** @type {HTMLElement} */ (document.getElementById("main"));
const query = /** @type {HTMLInputElement} */ (document.getElementById("query"));
/** @type {Screen | undefined} */
let current;
let currentAddress = "";
let visits = 0;

/**
 * @param {string} path
 * @param {URLSearchParams} parameters
 * @returns {Promise<Screen>}
 */
function screenFor(path, parameters) {
  const [section, id = ""] = path.split("/");
  if (section === "page") return pageScreen(encodeURIComponent(id), parameters);
  if (section === "search") return searchScreen(parameters, show);
  if (section === "volume" || section === "check") return pagesScreen(id, parameters);
  return volumesScreen();
}

/** @param {Screen} screen */
function display(screen) {
  current?.close?.();
  current = screen;
  document.title = `${screen.title} · Ductus`;
  main.replaceChildren(screen.content);
  if (document.activeElement !== query) main.focus({ preventScroll: true });
  scrollTo(0, 0);
  screen.shown?.();
}

async function show() {
  const visit = ++visits;
  if (current?.leave && !(await current.leave())) {
    history.replaceState(null, "", currentAddress);
    return;
  }
  currentAddress = location.hash;
  const [path, search] = location.hash.replace(/^#\/?/, "").split("?");
  const parameters = new URLSearchParams(search);
  if (document.activeElement !== query) query.value = parameters.get("q") ?? "";
  const waiting = setTimeout(() => {
    if (visit === visits) display({ title: "Loading", content: element("p", { className: "notice", role: "status" }, "Loading…") });
  }, PATIENCE_MILLIS);
  const screen = await screenFor(path, parameters).catch((failure) => {
    const again = element("button", { onclick: show }, "Try again");
    const content = element("div", { role: "alert" }, notice("This could not be shown", messageOf(failure), " ", again));
    return { title: "Error", content };
  });
  clearTimeout(waiting);
  if (visit === visits) display(screen);
}

document.getElementById("search")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const address = route("search", { q: query.value.trim() });
  if (address === location.hash) show();
  location.hash = address;
});
addEventListener("keydown", (event) => {
  if (event.key === "/" && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    query.select();
  }
});
addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!event.composedPath().includes(menu)) menu.removeAttribute("open");
  }
});
addEventListener("hashchange", show);
show();
