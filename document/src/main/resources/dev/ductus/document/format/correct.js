// Lets a user correct lines, and saves a page as PAGE XML.

const PAGE_XML = "http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15";
const unsaved = new Set();

/** Gives a line a text that a person has checked. Words keep their boxes if there are just as many as before. */
function check(line, text) {
  const texts = text.normalize("NFC").replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ").split(/\s+/).filter(Boolean);
  const boxes = texts.length === line.words.length ? line.words.map((word) => word.box) : [];
  line.words = texts.map((word, i) => ({ text: word, box: boxes[i], confidence: 1, alternatives: [] }));
  line.text = texts.join(" ");
  line.checked = true;
}

/** Shows a field for a line's text in a row. Enter takes the text, and Escape leaves the line as it was. */
function edit(line, row, whenDone) {
  const form = add(row, "form");
  const field = Object.assign(add(form, "input"), { value: line.text, dir: "auto", spellcheck: false });
  field.setAttribute("aria-label", "The line's text; Enter takes it, Escape cancels");
  add(form, "button", "", "OK");
  const finish = (taken) => {
    form.remove();
    if (taken) check(line, field.value);
    whenDone(taken);
  };
  form.onsubmit = (event) => {
    event.preventDefault();
    finish(true);
  };
  form.addEventListener("keydown", (event) => event.key === "Escape" && finish(false));
  field.focus();
}

function boxAround(boxes) {
  const [left, top] = [0, 1].map((axis) => Math.min(...boxes.map((box) => box[axis])));
  const [right, bottom] = [0, 1].map((axis) => Math.max(...boxes.map((box) => box[axis] + box[axis + 2])));
  return [left, top, right - left, bottom - top];
}

/** Lines that nobody has checked are marked as uncertain, so that nothing learns from them. */
function pageXml(source, page) {
  const xml = document.implementation.createDocument(PAGE_XML, "PcGts");
  const plain = (text) => String(text).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
  const child = (parent, name, attributes = {}, text = "") => {
    const element = parent.appendChild(xml.createElementNS(PAGE_XML, name));
    Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, plain(value)));
    element.textContent = plain(text);
    return element;
  };
  const points = (list) => ({ points: list.map((point) => point.join(",")).join(" ") });
  const corners = ([x, y, width, height]) => points([[x, y], [x + width, y], [x + width, y + height], [x, y + height]]);
  const metadata = child(xml.documentElement, "Metadata");
  child(metadata, "Creator", {}, "Ductus page view");
  ["Created", "LastChange"].forEach((name) => child(metadata, name, {}, new Date().toISOString()));
  child(metadata, "Comments", {}, "Lines marked uncertain are model-labelled. The others were checked in the page view.");
  const sheet = child(xml.documentElement, "Page", { imageFilename: source, imageWidth: page.width, imageHeight: page.height });
  page.regions.forEach((region, r) => {
    const whole = child(sheet, region.cells ? "TableRegion" : "TextRegion", { id: `r${r + 1}` });
    child(whole, "Coords", corners(region.box));
    const cells = new Map();
    const cellAt = ([rowIndex, columnIndex]) => {
      const id = `r${r + 1}row${rowIndex + 1}col${columnIndex + 1}`;
      if (!cells.has(id)) {
        const boxes = region.lines.filter((_, l) => `${region.cells[l]}` === `${rowIndex},${columnIndex}`).map((line) => line.box);
        cells.set(id, child(whole, "TextRegion", { id }));
        child(cells.get(id), "Coords", corners(boxAround(boxes)));
        child(child(cells.get(id), "Roles"), "TableCellRole", { rowIndex, columnIndex });
      }
      return cells.get(id);
    };
    region.lines.forEach((line, l) => {
      if (!line.text) return;
      const block = region.cells ? cellAt(region.cells[l]) : whole;
      const id = `r${r + 1}l${l + 1}`;
      const row = child(block, "TextLine", line.checked ? { id } : { id, custom: "uncertain {value:true;}" });
      child(row, "Coords", points(line.outline));
      child(row, "Baseline", points(line.baseline));
      line.words.filter((word) => word.box).forEach((word, w) => {
        const element = child(row, "Word", { id: `${id}w${w + 1}` });
        child(element, "Coords", corners(word.box));
        child(child(element, "TextEquiv", { conf: word.confidence }), "Unicode", {}, word.text);
        const others = word.alternatives.length ? child(element, "UserDefined") : null;
        for (const { text, probability } of word.alternatives) {
          child(others, "UserAttribute", { name: "alternative", value: text, description: `probability ${probability}` });
        }
      });
      child(child(row, "TextEquiv"), "Unicode", {}, line.text);
    });
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(xml)}\n`;
}

/** Downloads a page under its scan's name. That name ends otherwise than any result's, so neither replaces the other. */
function save(result, page) {
  const number = result.pages.length > 1 || page.number > 1 ? `.p${String(page.number).padStart(4, "0")}` : "";
  const download = `${result.source.replace(/(?<=.)\.[^.]*$/, "")}${number}.xml`;
  const href = URL.createObjectURL(new Blob([pageXml(result.source, page)], { type: "application/xml" }));
  Object.assign(document.createElement("a"), { href, download }).click();
  unsaved.delete(page);
  return download;
}

addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());

