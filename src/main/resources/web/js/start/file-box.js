import { useState } from "preact/hooks";
import { useAction } from "../lib/hooks.js";
import { el, h } from "../lib/html.js";
import { Field, Fold, isAbout, picker } from "../parts/fields.js";
import { Problem, upload } from "../server/api.js";
import { FIELDS } from "../server/job-fields.js";
import { filled } from "./form.js";
import { SourceRow } from "./source-row.js";

/** @import { Upload } from "../types.js" */
/** @import { Source } from "./form.js" */

/** What a file may be unable to say for itself. */
const READING = FIELDS.filter(({ path }) => path.startsWith("read."));

/**
 * Where the files of one field are dropped, listed and blamed.
 * @param {object} props
 * @param {string} props.name the field
 * @param {string} props.label
 * @param {string} props.prompt
 * @param {Source[]} props.sources
 * @param {(sources: Source[]) => void} props.onChange
 * @param {Upload[]} props.earlier the user's uploads
 * @param {number} [props.mostBytes]
 * @param {boolean} [props.several] whether a new file joins the others, rather than replacing them
 * @param {Problem} [props.error]
 * @param {(change: number) => void} props.onBusy told 1 when an upload starts and -1 when it ends
 */
export function FileBox({
  name,
  label,
  prompt,
  sources,
  onChange,
  earlier,
  mostBytes = Infinity,
  several,
  error,
  onBusy,
}) {
  const sending = useAction();
  const [pending, setPending] = useState(/** @type {File[]} */ ([]));
  const [reading, setReading] = useState(sources.at(-1)?.field.read ?? {});
  const refused = pending.length > 0 ? sending.error : undefined;
  const fault = refused ?? (isAbout(error, name) ? error : undefined);
  const kept = several ? sources : [];

  /**
   * @param {File[]} files
   * @param {Record<string, string>} options
   */
  function send(files, options) {
    setPending(files);
    setReading(options);
    onBusy(1);
    const sent = sending.run(async () => {
      const added = [];
      for (const file of files) {
        // The server would hang up on such a file, and the browser would not say why.
        if (file.size > mostBytes) {
          throw new Problem(`${file.name} is over this server's limit of ${mostBytes / 2 ** 20} MB a file.`, 413);
        }
        added.push(sourceOf(await upload(file, filled(options))));
      }
      setPending([]);
      onChange([...kept, ...added]);
    });
    sent.then(() => onBusy(-1));
  }

  /** @param {Source[]} list */
  function replace(list) {
    setPending([]);
    setReading(list.at(-1)?.field.read ?? {});
    onChange(list);
  }

  /** @param {Record<string, string>} options for the refused file, or else the last one */
  function reread(options) {
    setReading(options);
    const last = sources.at(-1);
    if (last && !refused) {
      onChange([...sources.slice(0, -1), { ...last, field: { ...last.field, read: filled(options) } }]);
    }
  }

  return el(
    "div.field.file-box",
    { "data-field": name },
    el("label", { for: `file-${name}` }, label),
    sources.map((source, index) =>
      h(SourceRow, {
        key: source.upload.id,
        name,
        source,
        onChange: (changed) => replace(sources.toSpliced(index, 1, ...changed)),
      }),
    ),
    h(
      DropZone,
      { name, several, onFiles: (files) => sending.busy || send(files, {}) },
      sending.busy ? "Uploading…" : prompt,
    ),
    earlier.length > 0 && sources.length === 0 && earlierPicker(label, earlier, (file) => replace([sourceOf(file)])),
    fault && el("p.fault", { role: "alert" }, fault.message),
    (refused || sources.length > 0) &&
      h(
        Fold,
        { title: "How to read the file" },
        READING.map(({ path, label, help, choices }) => {
          const key = path.slice("read.".length);
          const onChange = (/** @type {string} */ text) => reread({ ...reading, [key]: text });
          return h(Field, { name: path, label, help, choices, value: reading[key], onChange });
        }),
        refused && el("button", { type: "button", onClick: () => send(pending, reading) }, "Read it again"),
      ),
  );
}

/**
 * @param {Upload} file
 * @returns {Source}
 */
export function sourceOf(file) {
  const { read } = file;
  return { upload: file, field: Object.keys(read).length ? { file: file.id, read } : { file: file.id } };
}

/**
 * @param {string} label
 * @param {Upload[]} earlier
 * @param {(file: Upload) => void} onPick
 */
function earlierPicker(label, earlier, onPick) {
  const options = earlier.map(({ name }, index) => /** @type {[number, string]} */ ([index, name]));
  return picker(`${label} from earlier uploads`, "", [["", "Or use an earlier upload…"], ...options], (index) =>
    onPick(earlier[Number(index)]),
  );
}

/** @param {{name: string, several?: boolean, onFiles: (files: File[]) => void, children?: import("../lib/html.js").Children}} props */
function DropZone({ name, several, onFiles, children }) {
  const [over, setOver] = useState(false);
  /** @param {FileList | null | undefined} list */
  function take(list) {
    setOver(false);
    if (list?.length) {
      onFiles([...list].slice(0, several ? undefined : 1));
    }
  }
  /** @param {Event} event */
  function onChange(event) {
    const input = /** @type {HTMLInputElement} */ (event.currentTarget);
    take(input.files);
    // Otherwise choosing the same file again, once mended, would go unnoticed.
    input.value = "";
  }
  return el(
    "label.drop",
    {
      class: over && "over",
      onDragOver: () => setOver(true),
      onDragLeave: () => setOver(false),
      onDrop: (/** @type {DragEvent} */ event) => take(event.dataTransfer?.files),
    },
    el("input", { type: "file", id: `file-${name}`, multiple: several, onChange }),
    children,
  );
}
