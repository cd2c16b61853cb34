// The parts that several screens are made of. Text only ever becomes text nodes, never markup.
import { messageOf, request } from "./api.js";

const FORMATS = {
  text: "Text",
  pdf: "Searchable PDF",
  alto: "ALTO",
  page: "PAGE XML",
  hocr: "hOCR",
  json: "JSON",
  html: "Web page",
  tsv: "Words as TSV",
  csv: "Tables as CSV",
};

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string | false)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false));
  return made;
}

/**
 * @param {string} path
 * @param {Record<string, string | number>} [parameters]
 */
export function route(path, parameters = {}) {
  const given = Object.entries(parameters).filter(([, value]) => value);
  return `#/${path}${given.length ? `?${new URLSearchParams(given.map(([key, value]) => [key, String(value)]))}` : ""}`;
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** @param {number} share */
export function percent(share) {
  return `${Math.floor(100 * share + 1e-9)}%`;
}

/**
 * @param {string} heading
 * @param {...(Node | string)} advice
 */
export function notice(heading, ...advice) {
  return element("div", { className: "notice" }, element("h2", {}, heading), element("p", {}, ...advice));
}

/**
 * How reliable a page or a volume is.
 * @param {import("./api.js").Quality} quality
 */
export function reliability({ words, checkedWords, confidence }) {
  if (!words) return element("p", { className: "facts" }, "No text");
  const text = checkedWords === words ? "All checked" : `About ${percent(confidence)} right`;
  const checked = checkedWords > 0 && checkedWords < words && ` · ${percent(checkedWords / words)} checked`;
  const meter = element("meter", { value: confidence, low: 0.6, high: 0.85, optimum: 1, ariaHidden: "true" });
  return element("p", { className: "facts" }, meter, text, checked);
}

/**
 * A picture that says so if it cannot be had.
 * @param {string} src
 * @param {string} alt
 */
export function picture(src, alt) {
  const image = element("img", { src, alt, loading: "lazy" });
  image.onerror = () => image.replaceWith(element("span", { className: "no-picture" }, "No scan"));
  return image;
}

/**
 * Links to the neighbouring parts of a long list.
 * @param {{total: number, size: number}} list
 * @param {number} from
 * @param {(from: number) => string} linkTo
 */
export function pager({ total, size }, from, linkTo) {
  if (total <= size) return false;
  return element(
    "nav",
    { className: "pager", ariaLabel: "More of this list" },
    from > 0 && element("a", { className: "button", href: linkTo(Math.max(0, from - size)) }, "← Previous"),
    element("span", {}, `${from + 1} to ${Math.min(total, from + size)} of ${total.toLocaleString("en")}`),
    from + size < total && element("a", { className: "button", href: linkTo(from + size) }, "Next →"),
  );
}

/**
 * A menu that downloads a page or a volume in any format.
 * @param {string} path
 * @param {...Node} further
 */
export function exportMenu(path, ...further) {
  const state = element("p", { role: "status" });
  const buttons = Object.entries(FORMATS).map(([format, name]) =>
    element("button", { onclick: () => download(`export/${path}/${format}`, state) }, name),
  );
  const summary = element("summary", { className: "button" }, "Export");
  const menu = element("details", { className: "menu" }, summary, element("div", {}, ...buttons, ...further, state));
  menu.onkeydown = (event) => {
    if (event.key === "Escape") {
      menu.open = false;
      summary.focus();
    }
  };
  return menu;
}

/**
 * @param {string} path
 * @param {HTMLElement} state
 */
async function download(path, state) {
  state.textContent = "Making the file…";
  try {
    const response = await request(path);
    const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "");
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    state.textContent = `Downloaded as ${name}`;
  } catch (failure) {
    state.textContent = messageOf(failure);
  }
}
