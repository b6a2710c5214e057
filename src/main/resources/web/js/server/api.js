import { decodeGrids } from "../grid/cells.js";
import { reworded } from "./job-fields.js";
import { parse, stringify } from "./json.js";

/** Raised on the window when the server no longer accepts the session. */
export const SIGNED_OUT = "terrazzo-signed-out";

/** A request that failed, in words for the user. */
export class Problem extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server did not answer
   * @param {string} [field] the field of the job document that is at fault
   */
  constructor(message, status, field) {
    super(reworded(message));
    this.status = status;
    this.field = field;
    /** Whether the same request may succeed later. */
    this.passing = [0, 429, 502, 503, 504].includes(status);
  }
}

/** @param {string} path within the API; the answer is relative to the page, so a proxy may add a prefix */
export function url(path) {
  return new URL(`api/v1/${path}`, document.baseURI).href;
}

/**
 * @param {string} path
 * @param {RequestInit} options
 */
async function request(path, options, wantsBody = true) {
  let response, body;
  try {
    response = await fetch(url(path), options);
    body = wantsBody || !response.ok ? await response.arrayBuffer() : new ArrayBuffer(0);
  } catch {
    throw new Problem("The server cannot be reached.", 0);
  }
  if (response.ok) {
    return body;
  }
  if (response.status === 401) {
    dispatchEvent(new Event(SIGNED_OUT));
  }
  const problem = response.headers.get("Content-Type")?.includes("json") ? json(body) : {};
  throw new Problem(problem.detail ?? `The server answered ${response.status}.`, response.status, problem.field);
}

/** @param {ArrayBuffer} body */
function json(body) {
  return body.byteLength ? parse(new TextDecoder().decode(body)) : {};
}

/**
 * @param {unknown} body
 * @param {AbortSignal} [signal]
 */
function posting(body, signal) {
  return { method: "POST", headers: { "Content-Type": "application/json" }, body: stringify(body), signal };
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 */
export async function get(path, signal) {
  return json(await request(path, { signal }));
}

/**
 * @param {string} path
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
export async function post(path, body = {}, signal) {
  return json(await request(path, posting(body, signal)));
}

/**
 * Fails as a download of this path would, but with the reason, which a browser keeps to itself.
 * @param {string} path
 * @param {AbortSignal} signal
 */
export async function probe(path, signal) {
  const enough = new AbortController();
  await request(path, { signal: AbortSignal.any([signal, enough.signal]) }, false);
  enough.abort();
}

/** @param {string} path */
export async function remove(path) {
  await request(path, { method: "DELETE" });
}

/**
 * The variables that a route sends as cells.
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @param {unknown} [body] to post
 */
export async function grids(path, signal, body) {
  return decodeGrids(await request(path, body ? posting(body, signal) : { signal }));
}

/**
 * @param {File} file
 * @param {Record<string, string>} reading options for a file that does not explain itself
 * @returns {Promise<import("../types.js").Upload>}
 */
export async function upload(file, reading) {
  const query = new URLSearchParams({ ...reading, name: file.name });
  const headers = { "Content-Type": "application/octet-stream" };
  return json(await request(`files?${query}`, { method: "POST", headers, body: file }));
}

/**
 * Trades a token for a cookie that scripts cannot read; the token is not kept.
 * @param {string} token
 */
export async function signIn(token) {
  if (!/^[!-~]+$/.test(token)) {
    throw new Problem("That is not a token; paste it exactly as it was printed.", 400);
  }
  await request("session", { method: "POST", headers: { Authorization: `Bearer ${token}` } });
}
