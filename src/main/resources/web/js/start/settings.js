import { el, h } from "../lib/html.js";
import { Field, Fold, isAbout, ParameterFields } from "../parts/fields.js";
import { TEXT_FIELDS } from "../server/job-fields.js";
import { takeTexts } from "./form.js";

/** @import { JobDocument, Method } from "../types.js" */
/** @import { Form } from "./form.js" */

const PLAIN = ["method", "size", "realizations", "seed"];
const FOLDED = TEXT_FIELDS.filter(({ path }) => !PLAIN.includes(path));

/** The fields whose errors this part of the form shows. */
export const SETTINGS = [...TEXT_FIELDS.map(({ path }) => path), "parameters", "more"];

/**
 * The method and the grid. An empty box shows what the server would choose.
 * @param {object} props
 * @param {Form} props.form
 * @param {(changes: Partial<Form>) => void} props.change
 * @param {Method[]} props.methods the default first
 * @param {JobDocument} [props.resolved]
 * @param {import("../server/api.js").Problem} [props.error]
 */
export function Settings({ form, change, methods, resolved = {}, error }) {
  const { texts } = form;
  const defaults = takeTexts({ ...resolved });
  const method = methods.find(({ name }) => name === texts.method) ?? methods[0];
  const variables = form.sources.image?.[0]?.upload.variables ?? (defaults.variable ? [defaults.variable] : []);

  /** @type {(name: string, more?: Partial<Parameters<typeof Field>[0]>) => import("../lib/html.js").Children} */
  const field = (name, more) =>
    h(Field, {
      name,
      label: TEXT_FIELDS.find(({ path }) => path === name)?.label ?? "",
      error,
      value: texts[name],
      fallback: defaults[name],
      onChange: (text) => change({ texts: { ...texts, [name]: text } }),
      ...more,
    });
  return [
    field("method", {
      choices: methods.map(({ name }) => name),
      fallback: methods[0].name,
      help: method.summary,
      onChange: (name) => change({ texts: { ...texts, method: name }, parameters: {} }),
    }),
    el("div.fields.three", field("size"), field("realizations"), field("seed", { fallback: "random" })),
    h(
      Fold,
      { title: `Parameters of ${method.name}`, faulty: isAbout(error, "parameters") },
      h(ParameterFields, {
        parameters: method.parameters,
        values: form.parameters,
        defaults: resolved.method === method.name ? resolved.parameters : {},
        onChange: (parameters) => change({ parameters }),
        error,
      }),
    ),
    h(
      Fold,
      { title: "Coordinates, proportions and more", faulty: isAbout(error, "more", ...FOLDED.map(({ path }) => path)) },
      FOLDED.map(({ path, type, help, choices }) =>
        field(path, { help, choices: path === "variable" ? variables : type === "flag" ? ["true", "false"] : choices }),
      ),
      field("more", {
        label: "Other fields of the job document",
        lines: true,
        value: form.more,
        fallback: '{"properties": {"0": {"PORO": 0.05}, "1": {"PORO": 0.25}}}',
        onChange: (more) => change({ more }),
      }),
    ),
  ];
}
