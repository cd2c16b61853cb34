// The screens that list volumes and pages.
import { get } from "./api.js";
import { counted, element, exportMenu, notice, pager, picture, reliability, route } from "./dom.js";

/** @returns {Promise<import("./app.js").Screen>} */
export async function volumesScreen() {
  /** @type {import("./api.js").Collection} */
  const { name, readOnly, volumes } = await get("collection");
  const pages = volumes.reduce((sum, volume) => sum + volume.pages, 0);
  const facts = `${counted(volumes.length, "volume")} · ${counted(pages, "page")}${readOnly ? " · read-only" : ""}`;
  const list = volumes.length
    ? element("ul", { className: "cards" }, ...volumes.map(volumeCard))
    : notice("There are no results here yet", "Read scans into this folder with “ductus read SCANS --out FOLDER”, and then load this page again.");
  return { title: name, content: element("div", { className: "list" }, heading(name, facts), list) };
}

/**
 * The pages of a volume, or with no volume those of the whole collection that most need checking.
 * @param {string} id
 * @param {URLSearchParams} parameters
 * @returns {Promise<import("./app.js").Screen>}
 */
export async function pagesScreen(id, parameters) {
  const order = parameters.get("order") ?? "";
  const from = Number(parameters.get("from"));
  /** @type {import("./api.js").Pages} */
  const list = await get("pages", { volume: id, order, from: String(from) });
  const { volume, pages } = list;
  const path = volume ? `volume/${id}` : "check";
  const top = volume ? volumeHeading(volume, order) : heading("To check", `${counted(list.total, "page")}, the least reliable first`);
  const cards = pages.length
    ? element("ul", { className: "cards" }, ...pages.map((page) => pageCard(page, !volume)))
    : notice("Nothing is left to check", "Every page here is blank or has been checked.");
  const more = pager(list, from, (start) => route(path, { order, from: start }));
  return { title: volume?.title ?? "To check", content: element("div", { className: "list" }, top, cards, more) };
}

/**
 * @param {string} title
 * @param {string} facts
 * @param {...Node} actions
 */
export function heading(title, facts, ...actions) {
  const text = element("div", {}, element("h1", { dir: "auto" }, title), element("p", { className: "facts", role: "status" }, facts));
  return element("div", { className: "heading" }, text, element("div", { className: "actions" }, ...actions));
}

/**
 * @param {import("./api.js").Volume} volume
 * @param {string} order
 */
function volumeHeading({ id, title, citation, pages }, order) {
  const orders = [
    ["", "In order"],
    ["doubt", "Least reliable first"],
  ].map(([value, name]) =>
    element("a", { className: "button", href: route(`volume/${id}`, { order: value }), ariaCurrent: String(value === order) }, name),
  );
  const field = element("input", { type: "search", ariaLabel: "Search this volume", placeholder: "Search this volume", dir: "auto" });
  const search = element("form", {}, field);
  search.onsubmit = (event) => {
    event.preventDefault();
    location.hash = route("search", { q: field.value.trim(), volume: id });
  };
  const manifest = element("a", { href: `iiif/${id}/manifest` }, "IIIF manifest");
  const facts = [citation, counted(pages, "page")].filter(Boolean).join(" · ");
  return heading(title, facts, search, ...orders, exportMenu(`volumes/${id}`, manifest));
}

/** @param {import("./api.js").Volume} volume */
function volumeCard(volume) {
  const facts = [volume.citation, counted(volume.pages, "page")].filter(Boolean).join(" · ");
  return card(
    route(`volume/${volume.id}`),
    volume.cover,
    volume.title,
    element("p", { className: "facts" }, facts),
    reliability(volume),
    volume.troubled > 0 && element("p", { className: "trouble" }, `${counted(volume.troubled, "page")} not read whole`),
  );
}

/**
 * @param {import("./api.js").Summary} page
 * @param {boolean} namesVolume
 */
function pageCard(page, namesVolume) {
  return card(
    route(`page/${page.id}`),
    page.id,
    page.label,
    namesVolume && element("p", { className: "facts" }, page.title),
    reliability(page),
    page.problems.length > 0 && element("p", { className: "trouble" }, "Not read whole"),
  );
}

/**
 * @param {string} href
 * @param {string} pageId
 * @param {string} title
 * @param {...(Node | false)} facts
 */
function card(href, pageId, title, ...facts) {
  const cover = element("div", { className: "cover" }, picture(`pictures/${pageId}/thumbnail`, ""));
  return element("li", {}, element("a", { className: "card", href }, cover, element("h2", { dir: "auto" }, title), ...facts));
}
