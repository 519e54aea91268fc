import uPlot from "../vendor/uplot.js";
import { html } from "../lib/ui.js";
import { resistanceUnit } from "../lib/format.js";
import { token } from "../lib/theme.js";
import { Plot, axis, traceColour } from "./plot.js";

/** @param {SpectrumPoint} point */
const modulusOhm = (point) => Math.hypot(point.re_ohm, point.im_ohm);
/** @param {SpectrumPoint} point */
const phaseDegrees = (point) => (Math.atan2(point.im_ohm, point.re_ohm) * 180) / Math.PI;

/** uPlot's own logarithmic ticks count from the lower limit, and are round only when that is. */
export function frequencyAxis() {
  return axis("x", "Frequency (Hz)", {
    filter: (_, splits) => splits,
    splits(_plot, _axis, low, high) {
      const steps = high / low > 2000 ? [1] : high / low > 8 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
      const first = Math.floor(Math.log10(low));
      const decades = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, n) => 10 ** (first + n));
      return decades.flatMap((decade) => steps.map((step) => step * decade)).filter((hz) => hz >= low && hz <= high);
    },
  });
}

/**
 * One curve against frequency for each trace.
 * @template {{frequency_hz: number}} Point
 * @param {string} label @param {{colour: number}[]} traces @param {Point[][]} curves @param {(point: Point) => number} value
 * @param {[number, number]} [range]
 * @returns {import("./plot.js").Chart}
 */
export function frequencyChart(label, traces, curves, value, range) {
  return {
    data: uPlot.join(curves.map((points) => [points.map((point) => point.frequency_hz), points.map(value)])),
    options: {
      scales: {
        x: { time: false, distr: 3, range: (_, low, high) => [low / 1.1, high * 1.1] },
        y: { range: range ?? ((_, low, high) => uPlot.rangeNum(low, high, { min: { pad: 0.1 }, max: { pad: 0.1 } })) },
      },
      axes: [frequencyAxis(), axis("y", label)],
      cursor: { show: false },
      series: [
        {},
        ...traces.map(({ colour }) => ({
          stroke: traceColour(colour),
          width: 2,
          spanGaps: true,
          points: { show: true, size: 8, width: 2, fill: token("surface") },
        })),
      ],
    },
  };
}

/** @param {{traces: import("./plot.js").Trace[]}} props */
export function Bode({ traces }) {
  const spectra = traces.map((trace) => trace.measurement.spectrum ?? []);
  const { unit, scale } = resistanceUnit(Math.max(...spectra.flat().map(modulusOhm)));

  /** @param {string} label @param {(point: SpectrumPoint) => number} value */
  const chart = (label, value) => frequencyChart(label, traces, spectra, value);
  const modulus = () => chart(`|Z| (${unit})`, (point) => modulusOhm(point) * scale);
  return html`
    <${Plot} label="Modulus against frequency" build=${modulus} inputs=${[traces]} />
    <${Plot} label="Phase against frequency" build=${() => chart("Phase (°)", phaseDegrees)} inputs=${[traces]} />
  `;
}
