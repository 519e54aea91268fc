import { html, useEffect, useState } from "../lib/ui.js";
import { apiUrl, useResource } from "../lib/api.js";
import { moment } from "../lib/format.js";
import { shared } from "../lib/shared.js";
import { historyRevision } from "../lib/station.js";
import { AnalysisCard } from "../components/analysis.js";
import { Card, Empty, Icon, Notice } from "../components/basics.js";
import { MeasurementTable } from "../components/measurement-table.js";
import { PlotCard } from "../plots/plot-card.js";

const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 200;
const COLOURS = [0, 1, 2, 3, 4, 5, 6, 7];

const overlay = shared(/** @type {import("../plots/plot.js").Trace[]} */ ([]));

/** A trace keeps its colour while others come and go. @param {Measurement} measurement */
function OverlayBox(measurement) {
  const traces = overlay.get();
  const own = traces.find((trace) => trace.measurement.id === measurement.id);
  const colour = own?.colour ?? COLOURS.find((free) => traces.every((trace) => trace.colour !== free));
  const toggle = () =>
    overlay.set(own ? traces.filter((trace) => trace !== own) : [...traces, { measurement, colour: colour ?? 0 }]);
  return html`<input
    type="checkbox"
    class="trace-${colour}"
    checked=${Boolean(own)}
    disabled=${colour === undefined}
    aria-label="Plot ${measurement.cell_id ?? "the run"} of ${moment(measurement.measured_at)}"
    onChange=${toggle}
  />`;
}

export function HistoryPage() {
  const traces = overlay.use();
  const [typed, setTyped] = useState("");
  // `cursors` holds the id before which each page on the way to this one starts.
  const [{ search, cursors }, setQuery] = useState({ search: "", cursors: /** @type {string[]} */ ([]) });
  useEffect(() => {
    if (typed.trim() === search) return undefined;
    const timer = setTimeout(() => setQuery({ search: typed.trim(), cursors: [] }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, search]);
  const url = apiUrl("/measurements", { search, limit: PAGE_SIZE, before: cursors.at(-1) });
  /** @type {{data?: MeasurementPage, error?: string}} */
  const { data, error } = useResource(url, historyRevision.use());
  const only = traces.length === 1 ? traces[0].measurement : undefined;
  const older = data?.next_before;

  /** @param {{currentTarget: HTMLInputElement}} event */
  const onInput = (event) => setTyped(event.currentTarget.value);
  const tools = html`
    <input
      id="search"
      type="search"
      aria-label="Search by cell id"
      placeholder="Search by cell id"
      maxlength="128"
      value=${typed}
      onInput=${onInput}
    />
    <a id="csv" class="button" href=${apiUrl("/measurements.csv", { search })} download
      ><${Icon} name="download" />CSV</a
    >
  `;
  return html`
    <${Card} title="History" class="history" actions=${tools}>
      ${error && html`<${Notice} tone="bad">${error}<//>`}
      ${
        data &&
        (data.measurements.length
          ? html`<${MeasurementTable} measurements=${data.measurements} lead=${OverlayBox} />`
          : html`<${Empty}>${search ? `No cell id contains “${search}”.` : "Nothing has been measured yet."}<//>`)
      }
      <footer>
        <button disabled=${!traces.length} onClick=${() => overlay.set([])}>Clear plot</button>
        <button disabled=${!cursors.length} onClick=${() => setQuery({ search, cursors: cursors.slice(0, -1) })}>
          Newer
        </button>
        <button disabled=${!older} onClick=${() => older && setQuery({ search, cursors: [...cursors, older] })}>
          Older
        </button>
      </footer>
    <//>
    <${PlotCard} traces=${traces} legend empty="Tick up to ${COLOURS.length} measurements to overlay their spectra." />
    ${only && html`<${AnalysisCard} subject=${only} name=${only.cell_id} />`}
  `;
}
