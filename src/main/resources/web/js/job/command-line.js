import { FILE_FIELDS, take, TEXT_FIELDS, TYPES } from "../server/job-fields.js";

/** @import { JobDocument } from "../types.js" */

/**
 * The command that repeats a job. One that flags cannot express is given its document as a file.
 * @param {JobDocument} document with the names of its files
 */
export function commandLine(document) {
  const { parameters = {}, ...rest } = document;
  const words = [];
  let plain = true;
  for (const { path, type, option } of [...FILE_FIELDS, ...TEXT_FIELDS]) {
    const value = take(rest, path);
    if (value === undefined || value === false) {
      continue;
    }
    plain &&= type in TYPES || typeof value === "string";
    const text = TYPES[type]?.write(value) ?? String(value);
    words.push(type === "flag" ? option : `${option}${text.startsWith("-") ? "=" : " "}${quoted(text)}`);
  }
  if (!plain || Object.keys(rest).length > 0) {
    return "terrazzo simulate job.json --out realizations";
  }
  words.push(...Object.entries(parameters).map((pair) => `--set ${quoted(pair.join("="))}`));
  return `terrazzo simulate ${words.join(" ")} --out realizations`;
}

/** @param {string} text for a POSIX shell */
function quoted(text) {
  return /^[\w.,=/+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
