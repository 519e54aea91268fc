import { html, useState } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { request } from "../lib/api.js";
import { chosenKey, isRead, logUrl, logs, readLogsWithColumns } from "../lib/logs.js";
import { shared } from "../lib/shared.js";
import { Card, Empty, Notice, Segmented } from "../components/basics.js";
import { ColumnPicker } from "../components/column-picker.js";
import { LogList, LogReading } from "../components/log-list.js";
import { LogModel, modelFile } from "../components/log-model.js";
import { LogPulses } from "../components/log-pulses.js";
import { LogTracking } from "../components/log-tracking.js";
import { Timeline } from "../plots/timeline.js";

/** @type {import("../plots/timeline.js").Strip[]} */
const STRIPS = [
  { label: "Voltage (V)", lines: ["voltage_v"], colour: 0 },
  { label: "Current (A)", lines: ["current_a"], colour: 1 },
  { label: "Temperature (°C)", lines: ["temperature_c"], colour: 2 },
];
const VIEWS = ["Log", "Pulses", "Model", "Tracking", "Columns"];
const chosenView = shared(VIEWS[0]);

/** @param {File} file */
export function openModel(file) {
  modelFile.set(file);
  chosenView.set("Model");
}

/** @param {{log: import("../lib/logs.js").Log}} props */
function Columns({ log }) {
  /** @param {number[]} keys @param {import("../lib/columns.js").Choice} choice */
  function onRead(keys, choice) {
    readLogsWithColumns(keys, choice);
    if (chosenView.get() === "Columns") chosenView.set("Log");
  }
  return html`<${Card} title=${log.file.name} class="log-columns">
    ${log.error && html`<${Notice} tone="bad">${inPanelWords(log.error)}<//>`}
    <${ColumnPicker} key=${log.key} reader="log" item=${log} batch=${logs.use()} onRead=${onRead} />
  <//>`;
}

/** @param {{log: import("../lib/logs.js").ReadLog, all: import("../lib/logs.js").ReadLog[]}} props */
function Views({ log, all }) {
  const view = chosenView.use();
  const [focus, setFocus] = useState(/** @type {{id: string, span: number[]} | undefined} */ (undefined));
  /** @param {LogPulse} pulse */
  function show({ start_s, duration_s }) {
    setFocus({ id: log.info.id, span: [start_s - duration_s / 2, start_s + 2.5 * duration_s] });
    chosenView.set("Log");
  }
  /** @param {{from_s: string, to_s: string}} span */
  const load = (span) => request("GET", logUrl(log, "trace", span));
  return html`<${Segmented} label="View" options=${VIEWS} value=${view} onChange=${chosenView.set} /> ${
      view === "Log" &&
      html`<${Card} title=${log.file.name} class="log-trace">
        <${Timeline}
          key=${log.info.id}
          info=${log.info}
          strips=${STRIPS}
          marks=${log.pulses?.pulses}
          focus=${focus?.id === log.info.id ? focus.span : undefined}
          load=${load}
        />
      <//>`
    }
    ${view === "Pulses" && html`<${LogPulses} log=${log} all=${all} onShow=${show} />`}
    ${view === "Model" && html`<${LogModel} log=${log} all=${all} />`}
    ${view === "Tracking" && html`<${LogTracking} log=${log} all=${all} />`}
    ${view === "Columns" && html`<${Columns} log=${log} />`}`;
}

export function AnalysePage() {
  const all = logs.use();
  const key = chosenKey.use();
  const log = all.find((each) => each.key === key) ?? all[0];
  const model = modelFile.use();
  function content() {
    if (!log && model)
      return html`<${Empty}
        ><span>Drop a cycler log to run the model <bdi>${model.name}</bdi> on it.</span><//
      >`;
    if (!log) {
      return html`<${Empty}
        >Drop cycler logs anywhere on the panel: pulse tests, drive cycles or a slow discharge. They are held in memory,
        and not stored.<//
      >`;
    }
    if (log.error) return html`<${Columns} log=${log} />`;
    return isRead(log) ? html`<${Views} log=${log} all=${all.filter(isRead)} />` : html`<${Empty}>Reading…<//>`;
  }
  return html`
    <div class="log-side">
      <${LogList} all=${all} chosen=${log} />
      ${log && html`<${LogReading} key=${log.key} log=${log} />`}
    </div>
    <div class="log-views">${content()}</div>
  `;
}
