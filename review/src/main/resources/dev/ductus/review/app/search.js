// The screen of a search's hits, each with a picture of its ink.
import { get } from "./api.js";
import { counted, element, notice, pager, percent, picture, route } from "./dom.js";
import { heading } from "./lists.js";

/** @type {Record<string, string>} */
const MATCHES = { checked: "Checked text", best: "Best reading", other: "Another reading", near: "Near spelling" };
const RETRY_MILLIS = 1000;

/**
 * @param {URLSearchParams} parameters
 * @param {() => void} showAgain
 * @returns {Promise<import("./app.js").Screen>}
 */
export async function searchScreen(parameters, showAgain) {
  const q = parameters.get("q") ?? "";
  const volume = parameters.get("volume") ?? "";
  const from = Number(parameters.get("from"));
  if (!q) {
    const advice = "A page must have all the words that you type. Put a phrase in quotes, and end a word with * to find all that begin so.";
    return { title: "Search", content: element("div", { className: "list" }, heading("Search", ""), notice("Type a name or a word", advice)) };
  }
  /** @type {import("./api.js").Hits} */
  const answer = await get("search", { q, volume, from: String(from) });
  if (answer.indexing !== undefined) {
    const timer = setTimeout(showAgain, RETRY_MILLIS);
    const content = notice("The collection is being indexed", `${percent(answer.indexing)} is done. The search starts by itself.`);
    return { title: q, content, close: () => clearTimeout(timer) };
  }

  const facts = `${counted(answer.total, "page")}${volume ? " in this volume" : ""}, the likeliest first`;
  const everywhere = volume ? [element("a", { className: "button", href: route("search", { q }) }, "Search all volumes")] : [];
  const content = element(
    "div",
    { className: "list narrow" },
    heading(q, answer.complete ? facts : `${facts}. The search ran out of time, so some may be missing.`, ...everywhere),
    answer.total
      ? element("ol", { className: "hits" }, ...answer.hits.map((hit) => hitItem(hit, q)))
      : notice("No page is found", "Other readings and near spellings were tried too. Try fewer words, or the start of a word with a *."),
    pager(answer, from, (start) => route("search", { q, volume, from: start })),
  );
  return { title: q, content };
}

/**
 * @param {import("./api.js").Hit} hit
 * @param {string} q
 */
function hitItem({ page, match, lines, more }, q) {
  const title = element("h2", { dir: "auto" }, `${page.title} · ${page.label}`);
  const link = element(
    "a",
    { className: "hit", href: route(`page/${page.id}`, { q }) },
    element("div", { className: "hit-title" }, title, element("span", { className: `badge ${match}` }, MATCHES[match])),
    ...lines.flatMap((line) => [cutting(page.id, line), lineText(line)]),
    more > 0 && element("p", { className: "facts" }, `and ${counted(more, "more line")}`),
  );
  return element("li", {}, link);
}

/**
 * @param {string} pageId
 * @param {import("./api.js").Hit["lines"][number]} line
 */
function cutting(pageId, { box, words }) {
  const [left, top, width, height] = box;
  const marks = words
    .filter((word) => word.match)
    .map((word) => {
      const mark = element("span", { className: `mark ${word.match}` });
      const [x, y, across, down] = word.box;
      const shares = { left: (x - left) / width, top: (y - top) / height, width: across / width, height: down / height };
      Object.entries(shares).forEach(([side, share]) => mark.style.setProperty(side, `${100 * share}%`));
      return mark;
    });
  const frame = element("div", { className: "cutting" }, picture(`pictures/${pageId}/cutting/${box}`, ""), ...marks);
  frame.style.setProperty("--shape", String(width / height));
  return frame;
}

/** @param {import("./api.js").Hit["lines"][number]} line */
function lineText({ words }) {
  const parts = words.flatMap((word) => [word.match ? element("mark", { className: word.match }, word.text) : word.text, " "]);
  return element("p", { className: "writing", dir: "auto" }, ...parts);
}
