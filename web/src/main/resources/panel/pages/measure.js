import { html, useLayoutEffect, useMemo, useRef } from "../lib/ui.js";
import { apiUrl, useResource } from "../lib/api.js";
import { endSeries, series, startSeries, stop } from "../lib/continuous.js";
import { useFootSwitch } from "../lib/foot-switch.js";
import { requestedSettings } from "../lib/settings.js";
import { shared } from "../lib/shared.js";
import { historyRevision, measure, run, station } from "../lib/station.js";
import { AnalysisCard } from "../components/analysis.js";
import { Card, Empty, Notice } from "../components/basics.js";
import { MeasurementTable } from "../components/measurement-table.js";
import { Readout } from "../components/readout.js";
import { RunSettings } from "../components/settings.js";
import { SimulatorControls } from "../components/simulator-controls.js";
import { PlotCard } from "../plots/plot-card.js";

const continuous = shared(false);

/** Whether the focused control has its own use for the space bar. @param {Element | null} element */
function usesSpace(element) {
  if (element instanceof HTMLInputElement) {
    // An id that is selected whole has been measured already, and is not being typed.
    const selected = (element.selectionEnd ?? 0) - (element.selectionStart ?? 0);
    return element.type !== "radio" && selected < element.value.length;
  }
  return Boolean(element?.matches("button:not(#measure), select, summary, textarea"));
}

/** @param {{running?: boolean}} props */
function Controls({ running }) {
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  const cellId = useRef(/** @type {HTMLInputElement | null} */ (null));
  const reachable = Boolean(station.use());
  useFootSwitch(() => form.current?.requestSubmit());

  useLayoutEffect(() => {
    /** @param {KeyboardEvent} event */
    function onKey(event) {
      if (document.querySelector("dialog[open]") || event.ctrlKey || event.altKey || event.metaKey) return;
      if (event.key === "Escape" && (run.get().running || series.get().active)) stop();
      if (event.key === " " && !usesSpace(document.activeElement)) {
        event.preventDefault();
        if (!event.repeat) form.current?.requestSubmit();
      }
    }
    /** A button pressed by pointer gives the space bar back. @param {MouseEvent} event */
    function onClick(event) {
      if (event.detail === 0 || !(event.target instanceof Element)) return;
      /** @type {HTMLElement | null} */ (event.target.closest("button, summary, [type=checkbox]"))?.blur();
    }
    const listening = new AbortController();
    addEventListener("keydown", onKey, { signal: listening.signal });
    addEventListener("click", onClick, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, []);

  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    if (!station.get() || series.get().active) return;
    const input = /** @type {HTMLInputElement} */ (cellId.current);
    (continuous.get() ? startSeries : measure)({ cell_id: input.value.trim() || undefined, ...requestedSettings() });
    // The next scan then replaces this id.
    if (document.activeElement === input) input.select();
  }

  const repeat = continuous.use();
  return html`<form class="card controls" ref=${form} onSubmit=${submit}>
    <label class="field cell">
      <span class="label">Cell id</span>
      <input
        id="cell-id"
        ref=${cellId}
        maxlength="128"
        placeholder="Scan or type (optional)"
        autocomplete="off"
        autocapitalize="off"
      />
    </label>
    <button
      id="measure"
      class="primary large"
      disabled=${!reachable}
      aria-disabled=${running}
      aria-keyshortcuts="Space"
    >
      ${running ? "Measuring…" : html`${repeat ? "Start" : "Measure"} <kbd>Space</kbd>`}
    </button>
    <button id="cancel" class="large" type="button" disabled=${!running} onClick=${stop} aria-keyshortcuts="Escape">
      Stop
    </button>
    <${RunSettings}>
      <label class="switch">
        <input
          id="continuous"
          type="checkbox"
          checked=${repeat}
          disabled=${running}
          onChange=${() => continuous.set(!repeat)}
        />
        Continuous
      </label>
    <//>
  </form>`;
}

function Recent() {
  /** @type {{data?: MeasurementPage, error?: string}} */
  const { data, error } = useResource(apiUrl("/measurements", { limit: 5 }), historyRevision.use());
  return html`<${Card} title="Recent" class="recent" actions=${html`<a href="#/history">All history</a>`}>
    ${error && html`<${Notice} tone="bad">${error}<//>`}
    ${data && (data.measurements.length ? html`<${MeasurementTable} measurements=${data.measurements} />` : html`<${Empty}>Every run is stored, and listed here.<//>`)}
  <//>`;
}

export function MeasurePage() {
  const present = run.use();
  const can = station.use()?.capabilities;
  const { active, readings } = series.use();
  const last = readings.at(-1);
  // Within a series the last reading stays up while the next is made, or the digits would only flicker.
  const measurement = present.measurement ?? (active && present.running ? last : undefined);
  const running = present.running || active;
  const trend = active || (last && last.id === measurement?.id) ? readings : undefined;
  useLayoutEffect(() => endSeries, []);
  const traces = useMemo(() => (measurement ? [{ measurement, colour: 0 }] : []), [measurement]);
  return html`
    <${Readout} measurement=${measurement} running=${running} error=${present.error} />
    <${Controls} running=${running} />
    ${
      can?.rs !== false &&
      html`<${PlotCard}
        traces=${traces}
        trend=${trend}
        waveform=${can?.waveform}
        empty=${running ? "Measuring…" : "The curve appears here. Rs is where it crosses the real axis."}
      />`
    }
    <${SimulatorControls} />
    <${Recent} />
    ${!running && measurement?.spectrum?.length ? html`<${AnalysisCard} subject=${measurement} />` : null}
  `;
}
