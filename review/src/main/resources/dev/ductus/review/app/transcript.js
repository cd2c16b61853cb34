// A page's text, in which lines are corrected. Every change goes to the server at once.
import { get, messageOf, ServerError, store } from "./api.js";
import { element, notice, percent } from "./dom.js";
import { Editor } from "./editor.js";

/**
 * @typedef {import("./api.js").Line} Line
 * @typedef {import("./api.js").Box} Box
 * @typedef {"stored" | "typed" | "storing" | "failed"} State
 * @typedef {{editor: Editor, line?: Line, box: Box, replaces?: HTMLElement}} Editing
 */

const DOUBTFUL = 0.8;
const UNLIKELY = 0.4;

export class Transcript {
  /**
   * @param {import("./api.js").Page} page
   * @param {() => import("./viewer.js").Viewer} viewer
   * @param {(state: State, page: import("./api.js").Page, detail?: string) => void} report
   */
  constructor(page, viewer, report) {
    this.page = page;
    this.viewer = viewer;
    this.report = report;
    /** @type {import("./api.js").Match[]} */
    this.matches = [];
    /** @type {HTMLElement[]} */
    this.rows = [];
    /** @type {Editing | undefined} */
    this.editing = undefined;
    /** @type {Promise<boolean> | undefined} */
    this.storing = undefined;
    this.element = element("div", { className: "transcript" });
    this.draw();
  }

  get hasUnstored() {
    return Boolean(this.storing ?? this.editing?.editor.changed);
  }

  draw() {
    const { lines, language } = this.page;
    this.editing = undefined;
    this.rows = lines.map((line, index) => this.row(line, index));
    this.element.lang = language;
    const empty = notice("No text was found on this page", this.page.obstacle ? "" : "If it has writing, add its lines.");
    this.element.replaceChildren(...(lines.length ? this.rows : [empty]));
  }

  /**
   * @param {Line} line
   * @param {number} index
   */
  row(line, index) {
    const before = this.page.lines[index - 1];
    const words = line.words.flatMap((word, place) => [place ? " " : "", this.word(word, place)]);
    const row = element("p", { className: "line writing", dir: "auto", tabIndex: index ? -1 : 0 }, ...words);
    row.classList.toggle("checked", Boolean(line.checked));
    row.classList.toggle("apart", before !== undefined && (before.region !== line.region || before.row !== line.row));
    row.onfocus = () => {
      this.rows.forEach((other) => (other.tabIndex = other === row ? 0 : -1));
      this.viewer().point(line.box);
    };
    row.onclick = ({ target }) => {
      const place = target instanceof HTMLElement ? target.dataset.place : undefined;
      if (getSelection()?.isCollapsed) this.open(line.key, place === undefined ? undefined : Number(place));
    };
    row.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step || event.key === "Enter") event.preventDefault();
      if (step) this.rows[index + step]?.focus();
      if (event.key === "Enter") this.open(line.key);
    };
    return row;
  }

  /**
   * @param {import("./api.js").Word} word
   * @param {number} place
   */
  word({ text, box, confidence, alternatives }, place) {
    const match = this.matches.find((found) => String(found.box) === String(box))?.match;
    const doubt = confidence < UNLIKELY ? "unlikely" : confidence < DOUBTFUL ? "doubtful" : "";
    const title = [{ text, probability: confidence }, ...alternatives].map((one) => `${one.text} ${percent(one.probability)}`).join("\n");
    const shown = element(match ? "mark" : "span", { className: match ?? doubt, title }, text);
    shown.dataset.place = String(place);
    return shown;
  }

  /**
   * @param {string} key
   * @param {number} [word]
   */
  async open(key, word) {
    if (!(await this.settle())) return;
    const index = this.page.lines.findIndex((line) => line.key === key);
    const line = this.page.lines[index];
    if (!line || this.page.obstacle) return this.rows[index]?.focus();
    const [x, y, width, height] = line.box;
    const editor = this.editor(line, line.outline, line.angle, () => this.add([x, y + height, width, height]));
    this.editing = { editor, line, box: line.box, replaces: this.rows[index] };
    this.rows[index].replaceWith(editor.form);
    this.viewer().point(line.box);
    editor.focus(word);
  }

  /** @param {Box} box */
  async add(box) {
    if (!(await this.settle())) return;
    const [x, y, width, height] = box;
    const editor = this.editor({ text: "", words: [] }, [[x, y], [x + width, y + height]], 0);
    this.editing = { editor, box };
    const below = this.rows[this.page.lines.findIndex((line) => line.box[1] > y)];
    this.element.insertBefore(editor.form, below ?? null);
    this.viewer().point(box);
    editor.focus();
  }

  /**
   * @param {{text: string, words: import("./api.js").Word[]}} line
   * @param {[number, number][]} outline
   * @param {number} angle
   * @param {() => void} [addBelow]
   * @returns {Editor}
   */
  editor(line, outline, angle, addBelow) {
    return new Editor(line, this.viewer().ink(outline, angle), {
      store: (text) => this.storeAndGoOn(text),
      cancel: () => this.close()?.focus(),
      typed: () => this.report(this.hasUnstored ? "typed" : "stored", this.page),
      addBelow,
    });
  }

  /** Closes the editor without storing, and returns the row that is back in its place. */
  close() {
    const { editor, replaces } = this.editing ?? {};
    if (this.storing || !editor) return undefined;
    this.editing = undefined;
    editor.form.replaceWith(...(replaces ? [replaces] : []));
    this.report("stored", this.page);
    return replaces ?? this.rows[0];
  }

  /** Stores what is typed, and closes the editor. Resolves to false, with the editor still open, if that fails. */
  async settle() {
    if (this.storing) return this.storing;
    if (this.editing?.editor.changed) return this.storeLine(this.editing, this.editing.editor.field.value);
    this.close();
    return true;
  }

  /** @param {string} text */
  async storeAndGoOn(text) {
    if (this.storing || !this.editing) return;
    const { line } = this.editing;
    const next = line && this.page.lines[this.page.lines.findIndex((one) => one.key === line.key) + 1];
    if (!(await this.storeLine(this.editing, text))) return;
    if (next) return this.open(next.key);
    const added = this.rows.find((row) => row.textContent === text.trim());
    (added ?? this.rows.at(-1))?.focus();
  }

  /**
   * @param {Editing} editing
   * @param {string} text
   */
  storeLine(editing, text) {
    const { line, box } = editing;
    return this.send(line ? { line: line.key, was: line.text, text } : { box: String(box), text }, editing);
  }

  async undo() {
    if ((await this.settle()) && this.page.canUndo) await this.send({ undo: this.page.revision });
  }

  /**
   * @param {import("./api.js").Change} change
   * @param {Editing} [editing]
   */
  send(change, editing) {
    this.report("storing", this.page);
    if (editing) editing.editor.field.readOnly = true;
    this.storing = store(this.page.summary.id, change)
      .then(
        (page) => {
          this.page = page;
          this.draw();
          this.report("stored", page);
          return true;
        },
        (failure) => this.refused(failure, editing).then(() => false),
      )
      .finally(() => (this.storing = undefined));
    return this.storing;
  }

  /**
   * What was typed stays in its field. After a conflict the page is brought up to date, so that storing again is a decision.
   * @param {unknown} failure
   * @param {Editing} [editing]
   */
  async refused(failure, editing) {
    const conflict = failure instanceof ServerError && failure.status === 409;
    if (conflict) {
      this.page = await get(`pages/${this.page.summary.id}`).catch(() => this.page);
      this.draw();
    }
    if (editing) {
      const { editor, box } = editing;
      if (conflict) {
        const index = this.page.lines.findIndex((line) => line.key === editing.line?.key);
        this.editing = { editor, box, line: this.page.lines[index], replaces: this.rows[index] };
        if (index < 0) this.element.prepend(editor.form);
        else this.rows[index].replaceWith(editor.form);
      }
      editor.field.readOnly = false;
      editor.failure.textContent = `${messageOf(failure)} Your text is not stored. Enter ${conflict ? "stores it all the same" : "tries again"}, and Escape drops it.`;
      editor.field.focus();
    }
    this.report("failed", this.page, editing ? "" : messageOf(failure));
  }
}
