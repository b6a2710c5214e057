import { useEffect, useState } from "preact/hooks";
import { useAction, useLoad, useTitle } from "../lib/hooks.js";
import { el, h } from "../lib/html.js";
import { Fold, isAbout } from "../parts/fields.js";
import { failure, loading, unavailable, warnings } from "../parts/notices.js";
import { get, post } from "../server/api.js";
import { FILE_FIELDS } from "../server/job-fields.js";
import { ExampleCards, ExampleOptions } from "../start/examples.js";
import { FileBox, sourceOf } from "../start/file-box.js";
import { EMPTY, formOfJob, toDocument } from "../start/form.js";
import { Preview } from "../start/preview.js";
import { Settings, SETTINGS } from "../start/settings.js";

/** @import { Example } from "../start/examples.js" */
/** @import { Form, Source } from "../start/form.js" */
/** @import { Method, Resolved, Session, Upload } from "../types.js" */

/** The server checks the form once typing has paused for this long. */
const PAUSE_MS = 300;

/** Wells and soft data, which take several files, come first. */
const SITE_DATA = FILE_FIELDS.filter(({ path }) => path !== "image")
  .map(({ path, label, help, type }) => ({
    name: path,
    label,
    prompt: `Drop a file. ${help}`,
    several: type === "files",
  }))
  .toSorted((a, b) => Number(b.several) - Number(a.several));

/** A form that was begun outlives a look at another page. */
let begun = EMPTY;

/** @param {{from: string | null, session: Session}} props `from` is a job to run again */
export function StartPage({ from, session }) {
  const { value, error } = useLoad(
    (signal) => Promise.all([from ? formOfJob(from, signal) : begun, get("methods", signal), get("files", signal)]),
    [from],
  );
  useTitle("New job");
  if (!value) {
    return error ? (from ? unavailable(error) : failure(error)) : loading("Loading…");
  }
  const [first, { methods }, { files }] = value;
  return h(JobForm, { first, methods, earlier: files, mostBytes: session.limits?.uploadBytes });
}

/** @param {{first: Form, methods: Method[], earlier: Upload[], mostBytes?: number}} props */
function JobForm({ first, methods, earlier, mostBytes }) {
  const [form, setForm] = useState(first);
  const [example, setExample] = useState(/** @type {Example | undefined} */ (undefined));
  const hasImage = form.sources.image?.length > 0;
  const check = useLoad((signal) => (hasImage ? post("resolve", toDocument(form), signal) : undefined), [form], {
    delay: PAUSE_MS,
  });
  const submit = useAction();
  const [uploads, setUploads] = useState(0);
  const [submitted, setSubmitted] = useState(/** @type {Form | undefined} */ (undefined));
  useEffect(() => void (begun = form), [form]);
  useEffect(() => document.querySelector(".fault")?.scrollIntoView({ block: "center" }), [submit.error]);
  const error = (submitted === form && submit.error) || check.error;
  /** @type {Resolved | undefined} */
  const resolved = check.value;

  /** @type {(name: string, list: Source[]) => void} */
  const setSources = (name, list) => setForm((last) => ({ ...last, sources: { ...last.sources, [name]: list } }));
  /** @type {(list: Source[], made?: Example) => void} */
  const setImage = (list, made) => {
    setExample(made);
    setSources("image", list);
    if (list[0]?.upload !== form.sources.image?.[0]?.upload) {
      setForm((last) => ({ ...last, texts: { ...last.texts, variable: "", type: "" } }));
    }
  };
  /** @type {(file: Upload, made: Example) => void} */
  const onMade = (file, made) => setImage([sourceOf(file)], made);
  /** @param {{name: string, label: string, prompt: string, onChange?: (list: Source[]) => void}} box */
  const fileBox = (box) =>
    h(FileBox, {
      onChange: (list) => setSources(box.name, list),
      ...box,
      sources: form.sources[box.name] ?? [],
      earlier,
      mostBytes,
      error,
      onBusy: (change) => setUploads((count) => count + change),
    });

  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    setSubmitted(form);
    submit.run(async () => (location.hash = `#/jobs/${(await post("jobs", toDocument(form))).id}`));
  }

  if (!hasImage) {
    const prompt = "Drop a training image here, or click to choose one";
    return welcome(fileBox({ name: "image", label: "Your own image", prompt, onChange: setImage }), onMade);
  }
  const siteNames = SITE_DATA.map(({ name }) => name);
  const hasSiteData = siteNames.some((name) => form.sources[name]?.length);
  return el(
    "div.start",
    el(
      "form.card",
      { onSubmit },
      el("h1", "New job"),
      fileBox({ name: "image", label: "Training image", prompt: "Drop another image", onChange: setImage }),
      example && h(ExampleOptions, { example, onMade }),
      h(
        Fold,
        { title: "Wells and other site data", open: hasSiteData, faulty: isAbout(error, ...siteNames) },
        SITE_DATA.map(fileBox),
      ),
      h(Settings, {
        form,
        methods,
        error,
        resolved: resolved?.document,
        change: (changes) => setForm((last) => ({ ...last, ...changes })),
      }),
      el(
        "div.submit",
        !isAbout(error, "image", ...siteNames, ...SETTINGS) && failure(error),
        el("button.primary", { disabled: submit.busy || uploads > 0 }, "Run"),
      ),
    ),
    el(
      "div.preview",
      h(Preview, { form, resolved: check.error ? undefined : resolved }),
      !check.error && warnings(resolved?.warnings),
    ),
  );
}

/**
 * @param {import("../lib/html.js").Children} dropBox
 * @param {(file: Upload, example: Example) => void} onMade
 */
function welcome(dropBox, onMade) {
  return el(
    "div.welcome",
    el("h1", "Start from a training image"),
    el(
      "p.muted",
      "It shows what the geology looks like. Terrazzo draws many grids with the same patterns that agree with your wells.",
    ),
    dropBox,
    el("p.help", "GSLIB, SGeMS, NumPy, PNG, GeoTIFF, Esri ASCII and more, in 2D or 3D."),
    el("h2", "Or try a generated example"),
    h(ExampleCards, { onMade }),
  );
}
