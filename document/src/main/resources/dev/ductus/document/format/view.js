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

function showWord(word, line, page, scan, paragraph) {
  showCharacters(word, page, scan);
  const doubt = word.confidence < UNLIKELY ? "unlikely" : word.confidence < DOUBTFUL ? "doubtful" : "";
  const elements = [add(scan, "span"), add(paragraph, "span", doubt, word.text)];
  paragraph.append(" ");
  cover(elements[0], word.box ?? line.box, page);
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

/** Shows a line's words beside a button that corrects them. */
function showLine(line, page, scan, region, whenCorrected) {
  const index = lines.length;
  const row = add(region, "div", "line");
  const button = add(row, "button", "correct", "✎");
  const text = Object.assign(add(row, "div"), { dir: "auto" });
  const mark = add(scan, "b");
  cover(mark, line.box, page);
  const draw = () => {
    lines[index]?.forEach((word) => word.elements[0].remove());
    text.replaceChildren();
    lines[index] = line.words.map((word) => showWord(word, line, page, scan, text));
    rejoin(lines[index - 1]?.at(-1), lines[index][0]);
    rejoin(lines[index].at(-1), lines[index + 1]?.[0]);
    row.classList.toggle("checked", Boolean(line.checked));
    button.textContent = line.checked ? "✓" : "✎";
    button.setAttribute("aria-label", `Correct the line: ${line.text}`);
  };
  row.addEventListener("focusin", () => {
    mark.className = "focused";
    mark.scrollIntoView({ block: "nearest" });
  });
  row.addEventListener("focusout", () => (mark.className = ""));
  button.onclick = () => {
    button.disabled = true;
    edit(line, row, (taken) => {
      button.disabled = false;
      if (taken) {
        draw();
        search();
        whenCorrected();
      }
      const buttons = [...region.closest("section").querySelectorAll(".correct, .save")];
      buttons[buttons.indexOf(button) + (taken ? 1 : 0)].focus();
    });
  };
  draw();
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
  const saving = Object.assign(document.createElement("p"), { className: "saving", hidden: true, lang: "en" });
  const button = add(saving, "button", "save", "Save this page as ground truth");
  const status = add(saving, "output");
  button.onclick = () => (status.textContent = `Put ${save(result, page)} beside the scan.`);
  const whenCorrected = () => {
    unsaved.add(page);
    saving.hidden = false;
    status.textContent = "Not saved yet.";
  };
  for (const region of page.regions) {
    const block = add(text, "div", region.cells ? "region table" : "region");
    region.lines.forEach((line, l) => {
      showLine(line, page, scan, region.cells ? cellOf(block, region.cells[l]) : block, whenCorrected);
    });
  }
  text.append(saving);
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

function showNextHit(event) {
  event.preventDefault();
  hits[current]?.elements.forEach((element) => element.classList.remove("current"));
  current = hits.length ? (current + 1) % hits.length : -1;
  hits[current]?.elements.forEach((element) => element.classList.add("current"));
  hits[current]?.elements[0].scrollIntoView({ block: "center" });
  hits[current]?.elements[1].scrollIntoView({ block: "nearest" });
}

document.title = document.getElementById("name").textContent = result.source;
result.pages.forEach(showPage);
query.oninput = search;
document.getElementById("characters").onchange = (event) => document.body.classList.toggle("spelt", event.target.checked);
document.getElementById("search").onsubmit = showNextHit;
// A link such as page.html#q=ferry&page=2 opens with that search, at that page.
query.value = link.get("q") ?? "";
search();
addEventListener("load", () => {
  const section = document.getElementById(`page-${link.get("page")}`);
  (section?.querySelector(".scan .hit, .scan .other") ?? section)?.scrollIntoView({ block: "center" });
});
