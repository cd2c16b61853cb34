const DOUBTFUL = 0.8;
const UNLIKELY = 0.4;

const result = JSON.parse(document.getElementById("result").textContent);
const scans = document.getElementById("scans").content;
const query = document.getElementById("query");
const count = document.getElementById("count");
/** For each line in reading order, its words with their search terms and their two elements. */
const lines = [];
let hits = [];
let current = -1;

function percent(share) {
  return `${Math.round(100 * share)}%`;
}

/** Lays an element over a box of the scan. */
function cover(element, box, page) {
  const [left, top, width, height] = box.map((pixels, i) => `${(100 * pixels) / (i % 2 ? page.height : page.width)}%`);
  Object.assign(element.style, { left, top, width, height });
}

/** They come before their word, so that it lies over them and is what the mouse points at. */
function showCharacters(word, page, scan) {
  const characters = [...word.text];
  (word.characters ?? []).forEach((box, i) => {
    cover(add(scan, "i", "character", characters[i]), box, page);
    document.getElementById("offer").hidden = false;
  });
}

function showWord(word, page, scan, paragraph) {
  showCharacters(word, page, scan);
  const doubt = word.confidence < UNLIKELY ? "unlikely" : word.confidence < DOUBTFUL ? "doubtful" : "";
  const elements = [add(scan, "span"), add(paragraph, "span", doubt, word.text)];
  paragraph.append(" ");
  cover(elements[0], word.box, page);
  const others = word.alternatives.map((other) => `${other.text} ${percent(other.probability)}`);
  for (const element of elements) {
    element.title = [`${word.text} ${percent(word.confidence)}`, ...others].join("\n");
    element.onmouseenter = () => elements.forEach((each) => each.classList.add("pointed"));
    element.onmouseleave = () => elements.forEach((each) => each.classList.remove("pointed"));
  }
  const otherTerms = word.alternatives.flatMap((other) => terms(other.text));
  return { text: word.text, terms: terms(word.text), otherTerms, elements };
}

/** Lets the whole of a word that is broken across two lines find both halves. */
function rejoin(first, second) {
  if (first && second && /\p{L}-$/u.test(first.text)) {
    const whole = terms(first.text.slice(0, -1) + second.text);
    first.terms.push(...whole);
    second.terms.push(...whole);
  }
}

function describe(page) {
  const notes = [`Page ${page.number}`, page.language];
  notes.push(page.origin === "embedded" && "the PDF's own text", page.rotation && `turned ${page.rotation}°`);
  notes.push(page.origin !== "failed" && !page.regions.length && "no text found");
  return notes.filter(Boolean).join(" · ");
}

/** Shows a line as plain text, so that a copy of it holds its words alone. */
function showLine(line, page, scan, region) {
  const row = Object.assign(add(region, "div", line.checked ? "line checked" : "line"), { dir: "auto" });
  const words = line.words.map((word) => showWord(word, page, scan, row));
  row.lastChild?.remove();
  rejoin(lines.at(-1)?.at(-1), words[0]);
  lines.push(words);
}

/** The element of a table's cell. Lines come cell by cell, so it is the last one or a new one. */
function cellOf(table, [row, column]) {
  const place = `${row + 1} / ${column + 1}`;
  if (table.lastChild?.dataset.place !== place) {
    const cell = add(table, "div");
    cell.dataset.place = cell.style.gridArea = place;
  }
  return table.lastChild;
}

function showPage(page) {
  const section = Object.assign(add(document.getElementById("pages"), "section"), { id: `page-${page.number}` });
  add(section, "h2", "", describe(page));
  page.problems.forEach((problem) => add(section, "p", "problem", problem));
  const scan = add(section, "div", "scan");
  scan.append(scans.querySelector(`[data-page="${page.number}"]`) ?? "");
  const text = Object.assign(add(section, "div", "text"), { lang: page.language });
  // The text scrolls on its own, so the keyboard must be able to reach it.
  Object.assign(text, { tabIndex: 0, role: "region", ariaLabel: `The text of page ${page.number}` });
  for (const region of page.regions) {
    const block = add(text, "div", region.cells ? "region table" : "region");
    region.lines.forEach((line, l) => {
      showLine(line, page, scan, region.cells ? cellOf(block, region.cells[l]) : block);
    });
  }
}

/** A word is a hit if one of its terms starts with one of the query's. */
function search() {
  const wanted = terms(query.value);
  const matches = (found) => found.some((term) => wanted.some((start) => term.startsWith(start)));
  let others = 0;
  hits = lines.flat().filter((word) => {
    const hit = matches(word.terms);
    const other = !hit && matches(word.otherTerms);
    others += other;
    for (const element of word.elements) {
      element.classList.toggle("hit", hit);
      element.classList.toggle("other", other);
      element.classList.remove("current");
    }
    return hit || other;
  });
  current = -1;
  const total = counted(hits.length, "hit");
  count.textContent = !wanted.length ? "" : others ? `${total}, ${others} in other readings` : total;
}

function showHit(step) {
  hits[current]?.elements.forEach((element) => element.classList.remove("current"));
  current = hits.length ? (current + step + hits.length) % hits.length : -1;
  hits[current]?.elements.forEach((element) => element.classList.add("current"));
  hits[current]?.elements[0].scrollIntoView({ block: "center" });
  hits[current]?.elements[1].scrollIntoView({ block: "nearest" });
}

document.title = document.getElementById("name").textContent = result.source;
result.pages.forEach(showPage);
query.oninput = search;
document.getElementById("characters").onchange = (event) => document.body.classList.toggle("spelt", event.target.checked);
document.getElementById("search").onsubmit = (event) => event.preventDefault();
query.onkeydown = (event) => event.key === "Enter" && showHit(event.shiftKey && current >= 0 ? -1 : 1);
// A link such as page.html#q=ferry&page=2 opens with that search, at that page.
query.value = link.get("q") ?? "";
search();
addEventListener("load", () => {
  const section = document.getElementById(`page-${link.get("page")}`);
  (section?.querySelector(".scan .hit, .scan .other") ?? section)?.scrollIntoView({ block: "center" });
});
