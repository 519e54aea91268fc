import { html, useMemo, useState } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { openKind, useAnalysis, wantedCircuit, wideEnough } from "../lib/analyses.js";
import { AnalysisBatch, TableDownloads } from "./analysis-batch.js";
import { CircuitValues, PeakValues } from "./analysis-values.js";
import { Card, Choice, Empty, Field, Notice, Segmented } from "./basics.js";
import { Distribution } from "../plots/distribution.js";
import { Nyquist } from "../plots/nyquist.js";
import { ResidualPlots } from "../plots/residuals.js";

/** @typedef {import("../lib/analyses.js").Kind} Kind */
/** @typedef {import("../lib/files.js").Upload} Upload */

const TITLES = { circuit: "Circuit", relaxation: "Relaxation times" };
const TYPED = "typed";
const USUAL = [
  ["", "Let Ohmic choose"],
  ["L0-R0-p(R1,CPE1)", "One arc"],
  ["L0-R0-p(R1,CPE1)-W1", "One arc and diffusion"],
  ["L0-R0-p(R1,CPE1)-p(R2,CPE2)", "Two arcs"],
  ["L0-R0-p(R1,CPE1)-p(R2,CPE2)-W1", "Two arcs and diffusion"],
  ["L0-p(R9,L9)-R0-p(R1,CPE1)-p(R2,CPE2)-W1", "The same, with a lossy inductance"],
  ["L0-R0-p(R1-W1,C1)", "Randles"],
  ["R0-p(R1,C1)-p(R2,C2)", "Two RC, as in a Thevenin model"],
];

function CircuitChoice() {
  const circuit = wantedCircuit.use();
  const [typed, setTyped] = useState(USUAL.some(([usual]) => usual === circuit) ? undefined : circuit);
  /** @param {string} value */
  function choose(value) {
    setTyped(value === TYPED ? circuit : undefined);
    if (value !== TYPED) wantedCircuit.set(value);
  }
  /** @param {SubmitEvent} event */
  function submit(event) {
    event.preventDefault();
    wantedCircuit.set(typed?.trim() ?? "");
  }
  return html`<form class="circuit-choice" onSubmit=${submit}>
    <${Choice}
      id="usual-circuit"
      label="Circuit"
      options=${[...USUAL, [TYPED, "Type one…"]]}
      value=${typed === undefined ? circuit : TYPED}
      onChange=${choose}
    />
    ${
      typed !== undefined &&
      html`<${Field}
          id="typed-circuit"
          label="R, C, L, La, CPE, W, Wo, Ws and G; - joins in series, p(a,b) in parallel"
          placeholder="L0-R0-p(R1,CPE1)-W1"
          autocapitalize="off"
          spellcheck=${false}
          words
          value=${typed}
          onInput=${setTyped}
        /><button class="primary">Fit</button>`
    }
  </form>`;
}

/** @param {{analysis: Analysis}} props */
function FitPlots({ analysis }) {
  const { spectrum, fitted = [], residuals = [], distribution } = analysis;
  const views = [...(distribution ? ["Distribution"] : []), "Fit", "Residuals"];
  const [view, setView] = useState(views[0]);
  const traces = useMemo(
    () => [{ measurement: { spectrum }, colour: 0, fit: { curve: fitted, focus_hz: [] } }],
    [analysis],
  );
  return html`<div class="fit-plots">
    <${Segmented} label="Plot of the fit" options=${views} value=${view} onChange=${setView} />
    ${view === "Distribution" && html`<${Distribution} analysis=${analysis} />`}
    ${
      view === "Fit" &&
      html`<${Nyquist} traces=${traces} />
        <p class="caption key"><span>○ Measured</span><span>— Fitted</span></p>`
    }
    ${view === "Residuals" && html`<${ResidualPlots} traces=${traces} curves=${[residuals]} />`}
  </div>`;
}

/** @param {{kind: Kind, circuit: string, subject: Measurement, upload?: Upload}} props */
function Result({ kind, circuit, subject, upload }) {
  const { analysis, error } = useAnalysis(kind, circuit, subject, upload);
  const problem = error ?? analysis?.message;
  if (problem) return html`<${Notice} tone="bad">${inPanelWords(problem)}<//>`;
  if (!analysis) return html`<${Empty}>Fitting…<//>`;
  return html`<div class="fit">
    <div class="fit-values">
      <${kind === "circuit" ? CircuitValues : PeakValues} analysis=${analysis} />
      ${analysis.warnings?.map((warning) => html`<${Notice} tone="warn">${inPanelWords(warning)}<//>`)}
      <${TableDownloads} kind=${kind} analyses=${[analysis]} />
    </div>
    <${FitPlots} analysis=${analysis} />
  </div>`;
}

/** What a sweep with no crossing can still give. */
export function PointToR0() {
  function fit() {
    openKind.set("circuit");
    document.querySelector(".analysis")?.scrollIntoView();
  }
  return html`<p class="point-to-r0">
    A circuit fitted to this sweep gives R0, its series resistance. R0 is not Rs, so do not compare the two.
    <button onClick=${fit}>Fit a circuit</button>
  </p>`;
}

/**
 * The circuit or the relaxation times of a stored measurement, or of a file's result and then of all the listed files.
 * @param {{subject?: Measurement, name?: string, upload?: Upload, uploads?: Upload[]}} props
 */
export function AnalysisCard({ subject, name, upload, uploads = [] }) {
  const kind = openKind.use();
  const typed = wantedCircuit.use();
  const circuit = kind === "circuit" ? typed : "";
  const [all, setAll] = useState(false);
  const several = uploads.length > 1 || (uploads[0]?.results?.length ?? 0) > 1;
  const batch = all && several;

  function content() {
    if (!kind) {
      return !upload && subject?.status === "no_crossing" && wideEnough(subject) && html`<${PointToR0} />`;
    }
    if (batch) {
      return uploads.every((each) => each.results || each.error)
        ? html`<${AnalysisBatch} key=${kind + circuit} kind=${kind} circuit=${circuit} uploads=${uploads} />`
        : html`<${Empty}>Reading the files…<//>`;
    }
    if (!subject) return html`<${Empty}>Choose the row of a spectrum.<//>`;
    if (!upload && ["ok", "no_crossing"].includes(subject.status) && !wideEnough(subject)) {
      return html`<${Empty}>This run has too little of a spectrum. Measure the cell again with the Sweep method.<//>`;
    }
    return html`<${Result} kind=${kind} circuit=${circuit} subject=${subject} upload=${upload} />`;
  }

  const tools = html`
    ${kind && !batch && name && html`<bdi class="muted">${name}</bdi>`}
    ${kind && !batch && subject?.simulated && html`<span class="badge simulated">Simulated</span>`}
    ${kind && several && html`<label class="switch"><input id="all-files" type="checkbox" checked=${all} onChange=${() => setAll(!all)} />All listed files</label>`}
    <${Segmented}
      label="Analysis"
      options=${Object.keys(TITLES)}
      title=${(/** @type {Kind} */ option) => TITLES[option]}
      value=${kind}
      onChange=${openKind.set}
    />
    ${kind && html`<button onClick=${() => openKind.set("")}>Close</button>`}
  `;
  return html`<${Card} title="Fit the spectrum" class="analysis" actions=${tools}>
    ${kind === "circuit" && html`<${CircuitChoice} />`} ${content()}
  <//>`;
}
