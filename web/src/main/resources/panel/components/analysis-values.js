import { html } from "../lib/ui.js";
import { frequency, percent, text, withPrefix } from "../lib/format.js";

/** @param {Parameter} parameter */
export function parameterText({ value, uncertainty, unit }) {
  return withPrefix(value, unit, uncertainty);
}

/** @param {Peak} peak */
export function peakResistance({ r_ohm, r_uncertainty_ohm, edge }) {
  return `${edge ? "at least " : ""}${withPrefix(r_ohm, "Ω", r_uncertainty_ohm)}`;
}

/** @param {{headings: string[], rows: import("../lib/ui.js").Children[][], id: string}} props */
export function Table({ headings, rows, id }) {
  return html`<div class="scroll">
    <table id=${id}>
      <thead>
        <tr>
          ${headings.map((heading) => html`<th>${heading}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** @param {string} words */
const doubt = (words) => html`<span class="badge warn">${words}</span>`;

/** @param {{analysis: Analysis}} props */
export function CircuitValues({ analysis }) {
  const rows = Object.entries(analysis.parameters ?? {}).map(([name, parameter]) => [
    html`<b>${name}</b>`,
    parameterText(parameter),
    !parameter.identified && doubt("Not identified"),
  ]);
  return html`
    <p>
      <b id="fitted-circuit">${analysis.circuit}</b>
      ${analysis.chosen && html` <span class="muted">is the simplest that the data support</span>`}
    </p>
    <${Table} id="parameters" headings=${["Element", "Value, with its 95 % interval", "Note"]} rows=${rows} />
    <p class="muted">Residual ${percent(analysis.rms_residual ?? 0)} of |Z|, rms.</p>
  `;
}

/** @param {{analysis: Analysis}} props */
export function PeakValues({ analysis }) {
  const { peaks = [], series_ohm = 0, inductance_h, capacitance_f, rms_residual = 0 } = analysis;
  const rows = peaks.map((peak, n) => [
    html`<b>${n + 1}</b>`,
    peakResistance(peak),
    withPrefix(peak.tau_s, "s") + (peak.tau_factor ? ` ×/÷ ${peak.tau_factor.toFixed(2)}` : ""),
    text(frequency(peak.frequency_hz)),
    peak.edge ? doubt(`At the ${peak.edge} edge`) : peak.blended && doubt("May be two"),
  ]);
  const series = [
    `R ${withPrefix(series_ohm, "Ω")} (not Rs)`,
    inductance_h && `L ${withPrefix(inductance_h, "H")}`,
    capacitance_f && `C ${withPrefix(capacitance_f, "F")}`,
  ];
  return html`
    ${rows.length > 0 && html`<${Table} id="peaks" headings=${["Peak", "Resistance", "τ", "Frequency", "Note"]} rows=${rows} />`}
    ${peaks.some((peak) => peak.edge) && html`<p class="muted">The band cuts off a peak at its edge, so its size and τ are not known. At the slow edge this is usually diffusion.</p>`}
    <p class="muted">
      In series: ${series.filter(Boolean).join(", ")}. Residual ${percent(rms_residual)} of |Z|, rms. Intervals are 95
      %.
    </p>
  `;
}
