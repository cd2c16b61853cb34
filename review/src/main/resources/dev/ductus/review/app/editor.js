// The field in which one line is corrected, under its ink.
import { element, percent } from "./dom.js";

/**
 * @typedef {object} EditorActions
 * @property {(text: string) => void} store
 * @property {() => void} cancel
 * @property {() => void} typed
 * @property {() => void} [addBelow]
 */

export class Editor {
  /**
   * @param {{text: string, words: import("./api.js").Word[]}} line with no text if it is a new one
   * @param {HTMLElement} ink
   * @param {EditorActions} actions
   */
  constructor(line, ink, actions) {
    this.line = line;
    this.actions = actions;
    this.field = element("input", { value: line.text, dir: "auto", spellcheck: false, autocomplete: "off", ariaLabel: "The line's text" });
    this.readings = element("div", { className: "readings" });
    this.failure = element("p", { className: "failure", role: "alert" });
    const buttons = element(
      "div",
      { className: "actions" },
      element("button", { className: "primary" }, line.text ? "Store and go on" : "Add the line"),
      element("button", { type: "button", onclick: actions.cancel }, "Cancel"),
      Boolean(line.text) && element("button", { type: "button", onclick: () => actions.store("") }, "Remove the line"),
      Boolean(actions.addBelow) && element("button", { type: "button", onclick: actions.addBelow }, "Add a line below"),
    );
    this.form = element("form", { className: "editor" }, ink, this.field, this.readings, this.failure, buttons);
    this.form.onsubmit = (event) => {
      event.preventDefault();
      actions.store(this.field.value);
    };
    this.form.onkeydown = (event) => this.pressed(event);
    this.field.oninput = () => {
      this.showReadings();
      actions.typed();
    };
    this.field.onkeyup = this.field.onclick = () => this.showReadings();
  }

  get changed() {
    return this.field.value !== this.line.text;
  }

  /** @param {number} word the index of the word that gets the caret; by default the first doubtful one */
  focus(word = this.line.words.findIndex((one) => one.confidence < 0.5)) {
    const caret = word < 0 ? this.line.text.length : this.line.words.slice(0, word + 1).reduce((end, one) => end + one.text.length + 1, -1);
    this.field.focus({ preventScroll: true });
    this.field.setSelectionRange(caret, caret);
    this.showReadings();
    this.form.scrollIntoView({ block: "nearest" });
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    if (event.isComposing) return;
    if (event.key === "Escape") {
      this.actions.cancel();
    } else if (event.target === this.field && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      event.preventDefault();
      const { text, choices } = this.wordAtCaret();
      const next = choices.findIndex((choice) => choice.text === text) + (event.key === "ArrowDown" ? 1 : -1);
      const choice = choices.at(next % choices.length);
      if (choice) this.choose(choice.text);
    }
  }

  /** The word at the caret, and all readings of the word that was read there. */
  wordAtCaret() {
    const { value } = this.field;
    const caret = this.field.selectionStart ?? 0;
    const start = value.slice(0, caret).search(/\S*$/);
    const text = value.slice(start).match(/^\S*/)?.[0] ?? "";
    const place = value.slice(0, start).split(/\s+/).filter(Boolean).length;
    const all = this.line.words.map((word) => [{ text: word.text, probability: word.confidence }, ...word.alternatives]);
    // Typing may have moved the word, so the nearest one that can be read so is taken.
    const nearest = [...all.keys()]
      .sort((one, other) => Math.abs(one - place) - Math.abs(other - place))
      .find((index) => all[index].some((choice) => choice.text === text));
    return { start, text, choices: all[nearest ?? place] ?? [] };
  }

  /** @param {string} reading */
  choose(reading) {
    const { start, text } = this.wordAtCaret();
    this.field.focus();
    this.field.setRangeText(reading, start, start + text.length, "end");
    this.showReadings();
    this.actions.typed();
  }

  showReadings() {
    const { text, choices } = this.wordAtCaret();
    const buttons = choices.map((choice) =>
      element(
        "button",
        { type: "button", tabIndex: -1, ariaPressed: String(choice.text === text), onclick: () => this.choose(choice.text) },
        choice.text,
        element("small", {}, ` ${percent(choice.probability)}`),
      ),
    );
    this.readings.replaceChildren(...(choices.length > 1 ? [element("kbd", {}, "↓"), ...buttons] : []));
  }
}
