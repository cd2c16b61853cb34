const PAGES_AT_A_TIME = 20;
const HITS_A_PAGE = 3;
/** A picture is this many times as wide as it is high, as in the style sheet. */
const ASPECT = 3;

const query = document.getElementById("query");
const count = document.getElementById("count");
const results = document.getElementById("results");
const more = document.getElementById("more");
const views = [...document.querySelectorAll("script.view")].map((script) => JSON.parse(script.textContent));
/** `text` and `others` have a space before each term, so that finding " term" finds the start of one. */
const pages = views.flatMap((view) =>
  view.pages.map(([number, width, height, picture, lines]) => {
    const words = lines.flat();
    const text = spaced(words.map((word) => `${word[0]} ${word[1]}`).join(" "));
    return { view, number, width, height, picture, lines, text, others: spaced(words.map((word) => word[2]).join(" ")) };
  }),
);
let left = [];
let showOne;

function spaced(text) {
  return ` ${terms(text).join(" ")}`;
}

function addLink(view, text, values) {
  const item = add(results, "li");
  add(item, "a", "", text).href = `./${view.path.split("/").map(encodeURIComponent).join("/")}#${new URLSearchParams(values)}`;
  return item;
}

/** The name of a view's scan, with the folders that it lies in. */
function title(view) {
  return view.path.replace(/[^/]*$/, () => view.source);
}

function showView(view) {
  const numbers = view.pages.length === 1 && view.pages[0][0] > 1 ? `page ${view.pages[0][0]}` : counted(view.pages.length, "page");
  add(addLink(view, title(view), {}), "small", "", numbers);
}

/** Shows a word on its page, with some of the writing around it. */
function showPicture(parent, page, [text, , , x, y, width, height], kind) {
  const frame = add(parent, "div", "picture");
  const across = Math.max(1.3 * width, 1.5 * height * ASPECT);
  const down = across / ASPECT;
  const place = (element, left, top, right, bottom) =>
    Object.assign(element.style, {
      left: `${50 + (100 * (left - x - width / 2)) / across}%`,
      top: `${50 + (100 * (top - y - height / 2)) / down}%`,
      width: `${(100 * (right - left)) / across}%`,
      height: `${(100 * (bottom - top)) / down}%`,
    });
  if (page.picture) {
    const image = Object.assign(add(frame, "img"), { src: page.picture, alt: `The writing of “${text}”` });
    place(image, 0, 0, page.width, page.height);
    place(add(frame, "mark", kind), x, y, x + width, y + height);
  }
}

function showPage(page, wanted) {
  const has = (text) => wanted.some((term) => spaced(text).includes(term));
  const kindOf = (word) => (has(`${word[0]} ${word[1]}`) ? "read" : has(word[2]) ? "other" : "");
  const hits = page.lines.flatMap((line) => line.map((word) => ({ line, word, kind: kindOf(word) }))).filter((hit) => hit.kind);
  const item = addLink(page.view, `${title(page.view)}, page ${page.number}`, { q: query.value, page: page.number });
  add(item, "small", "", counted(hits.length, "hit"));
  hits.sort((one, other) => (one.kind === "other") - (other.kind === "other"));
  for (const { line, word, kind } of hits.slice(0, HITS_A_PAGE)) {
    const row = add(item, "div", "hit");
    showPicture(row, page, word, kind);
    const text = Object.assign(add(row, "p"), { dir: "auto" });
    for (const each of line) {
      text.append(each === word ? add(text, "mark", kind, each[0]) : each[0], " ");
    }
    if (kind === "other") {
      add(text, "small", "", `may be ${word[2].split(" ").find(has)}`);
    }
  }
}

function showMore() {
  left.splice(0, PAGES_AT_A_TIME).forEach(showOne);
  more.hidden = !left.length;
}

/** A page is found if each of the query's terms starts a term of it. Pages that need other readings for that come last. */
function search() {
  const wanted = terms(query.value).map((term) => ` ${term}`);
  results.replaceChildren();
  if (wanted.length) {
    const found = pages.filter((page) => wanted.every((term) => page.text.includes(term) || page.others.includes(term)));
    const read = new Set(found.filter((page) => wanted.every((term) => page.text.includes(term))));
    const others = found.filter((page) => !read.has(page));
    left = [...read, ...others];
    showOne = (page) => showPage(page, wanted);
    count.textContent = `${counted(found.length, "page")} found${others.length ? `, ${others.length} by other readings` : ""}`;
  } else {
    left = [...views];
    showOne = showView;
    count.textContent = `${counted(views.length, "document")}, ${counted(pages.length, "page")}`;
  }
  showMore();
}

query.oninput = () => {
  search();
  // The search is kept in the address, so that the browser's Back button returns to it.
  history.replaceState(null, "", `#${new URLSearchParams({ q: query.value })}`);
};
document.getElementById("search").onsubmit = (event) => {
  event.preventDefault();
  results.querySelector("a")?.focus();
};
more.onclick = () => {
  const shown = results.children.length;
  showMore();
  results.children[shown].querySelector("a").focus();
};
query.value = link.get("q") ?? "";
search();
