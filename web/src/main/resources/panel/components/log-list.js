import { html, useRef, useState } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { counted } from "../lib/format.js";
import { addLogs, cancelJob, chosenKey, decimal, job, readLogAgain, removeLog } from "../lib/logs.js";
import { saveAs } from "../lib/save.js";
import { Card, Choice, Field, Icon } from "./basics.js";

/** @typedef {import("../lib/logs.js").Log} Log */

const NUMBERS = [
  ["capacity_ah", "Capacity, Ah", "From the log"],
  ["initial_soc", "Initial SOC, 0 to 1", "From the log"],
  ["min_voltage_v", "Lowest voltage, V", "From the log"],
  ["max_voltage_v", "Highest voltage, V", "From the log"],
  ["max_duration_s", "Longest pulse, s", "60"],
  ["temperature_c", "°C, if not logged", ""],
  ["sample_rate_hz", "Sample rate, Hz", "From the log"],
];
const SIGNS = [
  ["", "From the log"],
  ["charge-positive", "Charges"],
  ["discharge-positive", "Discharges"],
];

/** @param {{notes: string[]}} props */
export function Notes({ notes }) {
  return html`<ul class="log-notes">
    ${notes.map((note) => html`<li>${inPanelWords(note)}</li>`)}
  </ul>`;
}

/** @param {{name: string, text: string, title: string}} props */
export function Save({ name, text, title }) {
  return html`<button class="save" onClick=${() => saveAs(name, text)}><${Icon} name="download" />${title}</button>`;
}

/** @param {Log} log @param {string} ending */
export const derivedName = (log, ending) => `${log.file.name.replace(/\.\w+$/, "")}-${ending}`;

export function JobProgress() {
  const running = job.use();
  return html`<div role="status">
    ${
      running &&
      html`<div class="log-job">
        <bdi>${running.cancelled ? "Cancelling…" : running.words}</bdi>
        ${running.share ? html`<progress aria-label="Progress" value=${running.share} />` : html`<progress key="unknown" aria-label="Progress" />`}
        <button id="cancel-job" onClick=${cancelJob}>Cancel</button>
      </div>`
    }
  </div>`;
}

/** @param {Log} log */
function state({ info, pulses, error }) {
  if (error) return "Not read";
  return info ? `${info.rows.toLocaleString("en")} rows, ${counted(pulses?.pulses.length ?? 0, "pulse")}` : "Waiting…";
}

/** @param {{all: Log[], chosen?: Log}} props */
export function LogList({ all, chosen }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  /** @param {{currentTarget: HTMLInputElement}} event */
  function picked({ currentTarget: input }) {
    addLogs(/** @type {FileList} */ (input.files));
    input.value = "";
  }
  const tools = html`<button class="primary" onClick=${() => picker.current?.click()}>Choose logs</button>
    <input id="logs" type="file" multiple hidden ref=${picker} onChange=${picked} />`;
  return html`<${Card} title="Logs" actions=${tools}>
    <ul class="log-list">
      ${all.map(
        (log) =>
          html`<li key=${log.key}>
            <button
              class="log"
              aria-pressed=${log === chosen}
              title=${log.file.name}
              onClick=${() => chosenKey.set(log.key)}
            >
              <bdi>${log.file.name}</bdi><span class="label">${state(log)}</span>
            </button>
            <button class="quiet" aria-label="Remove ${log.file.name}" onClick=${() => removeLog(log)}>
              <${Icon} name="close" />
            </button>
          </li>`,
      )}
    </ul>
    <${JobProgress} />
  <//>`;
}

/** What the reader chose, and the means to overrule it. @param {{log: Log}} props */
export function LogReading({ log }) {
  const [options, setOptions] = useState(log.options);
  /** @param {string} name */
  const setter = (name) => (/** @type {string} */ value) => setOptions({ ...options, [name]: value });
  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    const numbers = Object.fromEntries(NUMBERS.map(([name]) => [name, decimal(options[name])]));
    readLogAgain(log, { ...options, ...numbers, columns: log.options.columns, part: log.options.part });
  }
  return html`<${Card} title="How it was read" class="log-reading">
    <${Notes} notes=${log.info?.notes ?? []} />
    <form class="log-form" onSubmit=${onSubmit}>
      ${NUMBERS.map(([name, label, placeholder]) => html`<${Field} ...${{ name, label, placeholder }} value=${options[name]} onInput=${setter(name)} />`)}
      <${Choice}
        label="Positive current"
        options=${SIGNS}
        value=${options.current_sign ?? ""}
        onChange=${setter("current_sign")}
      />
      <button>Read again</button>
    </form>
  <//>`;
}
