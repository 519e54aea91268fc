import { html, useState } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { wideEnough } from "../lib/analyses.js";
import { apiUrl } from "../lib/api.js";
import { readAgain, readWithColumns, resultName, uploads } from "../lib/files.js";
import { PointToR0 } from "./analysis.js";
import { Card, Notice, statusTone } from "./basics.js";
import { ColumnPicker } from "./column-picker.js";
import { Downloads } from "./downloads.js";

/** @typedef {import("../lib/files.js").Upload} Upload */

const FIELDS = /** @type {const} */ ([
  { name: "tones_hz", label: "Tones of a capture, Hz", example: "100,130,170" },
  { name: "sample_rate_hz", label: "Sample rate of a capture, Hz", example: "4000" },
]);

/** @param {{upload: Upload, open: boolean, spectrum: boolean}} props */
function Options({ upload, open, spectrum }) {
  const [opened, setOpened] = useState(open);
  const batch = uploads.use();
  /** @param {{currentTarget: HTMLDetailsElement}} event */
  const onToggle = (event) => setOpened(event.currentTarget.open);
  /** @param {SubmitEvent & {currentTarget: HTMLFormElement}} event */
  function onSubmit(event) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const typed = Object.fromEntries(FIELDS.map(({ name }) => [name, String(form.get(name)).trim()]));
    readAgain(upload, { ...upload.options, ...typed });
  }
  return html`<details open=${opened} onToggle=${onToggle}>
    <summary>Choose the columns and how to read them</summary>
    ${opened && html`<${ColumnPicker} reader="impedance" item=${upload} batch=${batch} onRead=${readWithColumns} />`}
    <form class="tones" hidden=${spectrum && !FIELDS.some(({ name }) => upload.options[name])} onSubmit=${onSubmit}>
      ${FIELDS.map(
        ({ name, label, example }) =>
          html`<label class="field">
            <span class="label">${label}</span>
            <input
              name=${name}
              placeholder="e.g. ${example}"
              defaultValue=${upload.options[name] ?? ""}
              spellcheck=${false}
            />
          </label>`,
      )}
      <button>Read again</button>
    </form>
  </details>`;
}

/** What there is to say about one result, or about a file that has none. @param {{upload: Upload, result?: FileResult}} props */
export function FileDetails({ upload, result }) {
  const { file, options, error } = upload;
  const points = result?.spectrum.length;
  const facts =
    result && html`<span class="muted">${result.format}, ${points} ${points === 1 ? "point" : "points"}</span>`;
  const guessed = result?.warnings.some((warning) => warning.includes("--columns"));
  const open = Boolean(error || guessed) || result?.kind === "capture" || Object.values(options).some(Boolean);
  return html`<${Card} title=${result ? resultName(upload, result) : file.name} class="file-details" actions=${facts}>
    ${error && html`<${Notice} tone="bad">${inPanelWords(error)}<//>`}
    ${result && result.status !== "ok" && html`<${Notice} tone=${statusTone(result.status)}>${inPanelWords(result.message ?? "")}<//>`}
    ${result?.status === "no_crossing" && wideEnough(result) && html`<${PointToR0} />`}
    ${result?.warnings.map((warning) => html`<${Notice} tone="warn">${inPanelWords(warning)}<//>`)}
    ${(error || result) && html`<${Options} upload=${upload} open=${open} spectrum=${result?.kind === "spectrum"} />`}
    ${
      result &&
      (result.status !== "unstable" || result.kind !== "spectrum") &&
      html`<${Downloads}
        name=${file.name.replace(/\.[^.]*$/, "") + (upload.results?.length === 1 ? "" : `-${result.index}`)}
        file=${file}
        url=${(/** @type {string} */ format) => apiUrl("/files/export", { format, index: result.index, ...options })}
      />`
    }
  <//>`;
}
