/** What the form holds, and how it becomes a job document and back. The server judges every value. */

import { get, Problem } from "../server/api.js";
import { FILE_FIELDS, take, TEXT_FIELDS, TYPES } from "../server/job-fields.js";
import { parse, stringify } from "../server/json.js";

/** @import { FileField, JobDocument, Upload } from "../types.js" */

/** @typedef {{upload: Upload, field: FileField}} Source */

/**
 * @typedef {object} Form
 * @property {Record<string, Source[]>} sources by field
 * @property {Record<string, string>} texts by field, as typed
 * @property {Record<string, string>} parameters as typed
 * @property {string} more JSON, for the fields that have no box of their own
 */

/** @type {Form} */
export const EMPTY = { sources: {}, texts: { realizations: "12" }, parameters: {}, more: "" };

/** @param {Record<string, string>} texts */
export function filled(texts) {
  const trimmed = Object.entries(texts).map(([name, text]) => [name, String(text).trim()]);
  return Object.fromEntries(trimmed.filter(([, text]) => text));
}

/**
 * @param {Form} form
 * @returns {JobDocument}
 */
export function toDocument({ sources, texts, parameters, more }) {
  /** @type {JobDocument} */
  const document = { ...parseMore(more), parameters: filled(parameters) };
  /** @type {(path: string, value: unknown) => void} */
  const set = (path, value) => {
    const [name, member] = path.split(".");
    document[name] = member ? { ...document[name], [member]: value } : value;
  };
  for (const [path, list] of Object.entries(sources).filter(([, list]) => list.length > 0)) {
    set(path, list.length > 1 ? list.map(({ field }) => field) : list[0].field);
  }
  const typed = filled(texts);
  for (const { path, type } of TEXT_FIELDS.filter(({ path }) => path in typed)) {
    // A seed stays text, since it may have more digits than a number holds.
    set(path, path === "seed" ? typed[path] : TYPES[type].read(typed[path]));
  }
  return document;
}

/** @param {string} text */
function parseMore(text) {
  try {
    return parse(text.trim() || "{}");
  } catch (error) {
    throw new Problem(`This is not JSON: ${/** @type {Error} */ (error).message}`, 400, "more");
  }
}

/**
 * Takes the boxes' texts out of a document.
 * @param {JobDocument} document
 */
export function takeTexts(document) {
  const values = TEXT_FIELDS.map(({ path, type }) => ({ path, type, value: take(document, path) }));
  const given = values.filter(({ value }) => value !== undefined);
  return Object.fromEntries(given.map(({ path, type, value }) => [path, TYPES[type].write(value)]));
}

/**
 * The form that would submit a job again. It keeps the seed, so that only what the user changes differs.
 * @param {string} id
 * @param {AbortSignal} signal
 * @returns {Promise<Form>}
 */
export async function formOfJob(id, signal) {
  const job = await get(`jobs/${encodeURIComponent(id)}`, signal);
  const { parameters = {}, ...document } = { ...job.request, seed: job.document.seed };
  /** @type {Form["sources"]} */
  const sources = {};
  for (const { path } of FILE_FIELDS) {
    const fields = [take(document, path) ?? []].flat().map((file) => (typeof file === "string" ? { file } : file));
    sources[path] = await Promise.all(
      fields.map(async (field) => ({ field, upload: await get(`files/${field.file}`, signal) })),
    );
  }

  return {
    sources,
    texts: takeTexts(document),
    parameters: Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)])),
    more: Object.keys(document).length ? stringify(document, 2) : "",
  };
}
