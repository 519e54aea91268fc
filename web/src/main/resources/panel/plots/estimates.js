import uPlot from "../vendor/uplot.js";
import { html } from "../lib/ui.js";
import { token } from "../lib/theme.js";
import { Plot, axis, traceColour } from "./plot.js";

/** @type {uPlot.Range.Function} */
const padded = (_, low, high) => uPlot.rangeNum(low, high, { min: { pad: 0.05 }, max: { pad: 0.05 } });

/** Each measured cell as estimated from the others. @param {{trials: CapacityTrial[]}} props */
export function EstimatesPlot({ trials }) {
  const sorted = [...trials].sort((one, other) => one.capacity_ah - other.capacity_ah);
  const measured = sorted.map((trial) => trial.capacity_ah);
  /** @param {number} side */
  const ends = (side) =>
    sorted.map((trial) => trial.estimated_capacity_ah + side * trial.estimated_capacity_uncertainty_ah);
  const [lows, highs] = [ends(-1), ends(1)];
  /** @type {uPlot.Series.PathBuilder} */
  function intervals(plot) {
    const stroke = new Path2D();
    measured.forEach((ah, at) => {
      stroke.moveTo(plot.valToPos(ah, "x", true), plot.valToPos(lows[at], "y", true));
      stroke.lineTo(plot.valToPos(ah, "x", true), plot.valToPos(highs[at], "y", true));
    });
    return { stroke };
  }
  const bare = { points: { show: false } };
  /** @returns {import("./plot.js").Chart} */
  const build = () => ({
    data: [measured, measured, lows, highs, ends(0)],
    options: {
      scales: { x: { time: false, range: padded }, y: { range: padded } },
      axes: [axis("x", "Measured (Ah)"), axis("y", "Estimated when left out (Ah)")],
      cursor: { show: false },
      series: [
        {},
        { ...bare, stroke: token("muted"), dash: [5, 4] },
        { ...bare, stroke: traceColour(0), paths: intervals },
        { ...bare, paths: () => null },
        { paths: () => null, stroke: traceColour(0), points: { show: true, size: 7, fill: traceColour(0) } },
      ],
    },
  });
  return html`<div>
    <${Plot} label="Estimated against measured capacity" build=${build} inputs=${[trials]} />
    <p class="caption">Bars are 95 % intervals. On the dashed line an estimate is exact.</p>
  </div>`;
}
