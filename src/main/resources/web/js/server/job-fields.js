/** The server's table of job fields, and how their values are typed. */

/** @import { JobDocument, JobField } from "../types.js" */

/** @type {JobField[]} */
export const FIELDS = await (await fetch(new URL("fields.json", document.baseURI))).json();

const own = FIELDS.filter(({ path, traits }) => !path.startsWith("read.") && !traits.includes("OF_FILES"));

/** @param {string} text left as it is unless it is a number, so that the server's error can quote it */
const numeric = (text) => (text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text);

/** @param {string} text */
const items = (text) => text.split(/\s*[,;]\s*/);

/** @type {Record<string, {read: (text: string) => any, write: (value: any) => string}>} by the table's types */
export const TYPES = {
  text: { read: String, write: String },
  number: { read: numeric, write: String },
  flag: { read: (text) => text === "true", write: String },
  numbers: { read: (text) => (text.match(/[^,;\s]+/g) ?? []).map(numeric), write: String },
  names: { read: (text) => (text === "none" ? [] : items(text)), write: (names) => String(names) || "none" },
  size: { read: String, write: (size) => (size[2] > 1 ? size : size.slice(0, 2)).join("x") },
  proportions: {
    read: (text) => {
      const pairs = items(text).map((pair) => pair.split("="));
      return Object.fromEntries(pairs.map(([code, share = ""]) => [code.trim(), numeric(share)]));
    },
    write: (shares) => String(Object.entries(shares).map((pair) => pair.join("="))),
  },
};

export const FILE_FIELDS = own.filter(({ type }) => type.startsWith("file"));
export const TEXT_FIELDS = own.filter(({ type }) => type in TYPES);

/**
 * Removes the value at a path, and the object round it if that is then empty.
 * @param {JobDocument} document
 * @param {string} path
 */
export function take(document, path) {
  const [name, member] = path.split(".");
  const { [member]: inner, ...others } = member ? { ...document[name] } : {};
  const value = member ? inner : document[name];
  delete document[name];
  Object.assign(document, Object.keys(others).length > 0 && { [name]: others });
  return value;
}

/** @param {string} message from the server, which names fields in backticks; those with a box get its label */
export function reworded(message) {
  return message.replace(/`([\w.-]+)(?::( [^`]+))?`/g, (named, name, value = "") => {
    const field = FIELDS.findLast(({ path, type }) => `${name}.`.startsWith(`${path}.`) && type !== "json");
    return field ? `“${field.label}”${name.slice(field.path.length).replace(".", " ")}${value}` : named;
  });
}
