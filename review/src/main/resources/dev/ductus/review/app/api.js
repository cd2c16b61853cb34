// The server's answers, and the requests for them.

/**
 * @typedef {[number, number, number, number]} Box x, y, width and height in the page's pixels
 * @typedef {{text: string, box: Box, confidence: number, alternatives: {text: string, probability: number}[]}} Word
 * @typedef {{key: string, text: string, box: Box, angle: number, region: number, row: number, checked?: boolean, words: Word[], outline: [number, number][]}} Line
 * @typedef {{words: number, checkedWords: number, confidence: number}} Quality
 * @typedef {Quality & {id: string, label: string, volume: string, title: string, problems: string[]}} Summary
 * @typedef {Quality & {id: string, title: string, citation: string, pages: number, troubled: number, cover: string}} Volume
 * @typedef {{name: string, readOnly: boolean, volumes: Volume[]}} Collection
 * @typedef {{total: number, size: number, pages: Summary[], volume?: Volume}} Pages
 * @typedef {{box: Box, match: string}} Match
 * @typedef {{page: Summary, match: string, more: number, lines: {box: Box, words: (Match & {text: string})[]}[]}} Hit
 * @typedef {{indexing?: number, total: number, size: number, complete: boolean, hits: Hit[]}} Hits
 * @typedef {{line: string, was: string, text: string} | {box: string, text: string} | {undo: number}} Change
 * @typedef {object} Page
 * @property {Summary} summary
 * @property {string} source
 * @property {string} citation
 * @property {number} index
 * @property {number} count
 * @property {string} previous
 * @property {string} next
 * @property {number} width
 * @property {number} height
 * @property {string} language
 * @property {string} obstacle why it cannot be corrected; empty if it can
 * @property {number} revision
 * @property {boolean} canUndo
 * @property {Line[]} lines
 */

/** A change that has had no answer for this long counts as not stored. */
const CHANGE_MILLIS = 15_000;

export class ServerError extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server did not answer
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<Response>}
 */
export async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new ServerError("The server does not answer. Is “ductus serve” still running?", 0);
  });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new ServerError(body.error ?? `The server answered with status ${response.status}.`, response.status);
  }
  return response;
}

/**
 * @template T
 * @param {string} path
 * @param {Record<string, string>} [parameters]
 * @returns {Promise<T>}
 */
export async function get(path, parameters = {}) {
  return (await request(`api/${path}?${new URLSearchParams(parameters)}`)).json();
}

/**
 * Resolves once the change is on disk, with the page as it then is.
 * @param {string} id
 * @param {Change} change
 * @returns {Promise<Page>}
 */
export async function store(id, change) {
  const headers = { "Content-Type": "application/json" };
  const signal = AbortSignal.timeout(CHANGE_MILLIS);
  return (await request(`api/pages/${id}`, { method: "POST", headers, body: JSON.stringify(change), signal })).json();
}

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}
