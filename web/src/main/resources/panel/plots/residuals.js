import { html } from "../lib/ui.js";
import { frequencyChart } from "./bode.js";
import { Plot } from "./plot.js";

/** The axes span at least this much either way, so that a clean spectrum looks clean. */
const SMALLEST_PERCENT = 1;

/** What the Kramers-Kronig fit leaves over. @param {{traces: import("../lib/files.js").FileTrace[]}} props */
export function Residuals({ traces }) {
  const curves = traces.map((trace) => trace.measurement.kramers_kronig?.residuals ?? []);
  return html`<${ResidualPlots} traces=${traces} curves=${curves} />`;
}

/** @param {{traces: {colour: number}[], curves: Residual[][]}} props */
export function ResidualPlots({ traces, curves }) {
  const reach =
    1.15 * curves.flat().reduce((most, { re, im }) => Math.max(most, 100 * Math.hypot(re, im)), SMALLEST_PERCENT);

  /** @param {string} label @param {"re" | "im"} part */
  const chart = (label, part) =>
    frequencyChart(label, traces, curves, (residual) => 100 * residual[part], [-reach, reach]);
  return html`
    <${Plot} label="Real residuals against frequency" build=${() => chart("ΔR (% of |Z|)", "re")} inputs=${[traces]} />
    <${Plot}
      label="Imaginary residuals against frequency"
      build=${() => chart("ΔX (% of |Z|)", "im")}
      inputs=${[traces]}
    />
  `;
}
