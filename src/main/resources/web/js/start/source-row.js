import { useState } from "preact/hooks";
import { counted, dimensions } from "../lib/format.js";
import { el, h } from "../lib/html.js";
import { Field, picker, signButton } from "../parts/fields.js";
import { FIELDS, TYPES } from "../server/job-fields.js";

/** @import { Source } from "./form.js" */

/**
 * An uploaded file, and which of its variables the field takes.
 * @param {object} props
 * @param {string} props.name the field
 * @param {Source} props.source
 * @param {(replacement: Source[]) => void} props.onChange given none when the file is removed
 */
export function SourceRow({ name, source: { upload, field }, onChange }) {
  const [codes, setCodes] = useState(field.categories?.join(", ") ?? "");
  const change = (/** @type {Partial<typeof field>} */ changes) =>
    onChange([{ upload, field: { ...field, ...changes } }]);
  const names = upload.variables ?? [];
  const coded = FIELDS.find(({ path }) => path === `${name}.categories`);
  const variables = ["", ...names].map((text) => /** @type {[string, string]} */ ([text, text || "automatic"]));
  const extent = upload.size ? dimensions(upload.size) : upload.count !== undefined && counted(upload.count, "sample");
  return el(
    "div.source",
    el("div.what", el("b", upload.name), el("span.muted", extent)),
    name !== "image" &&
      names.length > 1 &&
      picker("Variable", field.variable ?? "", variables, (variable) => change({ variable: variable || undefined })),
    signButton("×", `Remove ${upload.name}`, () => onChange([])),
    coded &&
      h(Field, {
        name: "categories",
        label: coded.label,
        value: codes,
        fallback: "automatic",
        help: `A code for each of ${field.variable ?? (names.join(", ") || "its variables")}.`,
        onChange(text) {
          setCodes(text);
          change({ categories: text.trim() ? TYPES.numbers.read(text) : undefined });
        },
      }),
  );
}
