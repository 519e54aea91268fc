import { html } from "../lib/ui.js";
import { resistanceUnit, withPrefix } from "../lib/format.js";
import { token } from "../lib/theme.js";
import { Plot, axis, traceColour } from "./plot.js";

/** @param {Analysis} analysis @returns {import("./plot.js").Chart} */
function chart({ distribution = [], peaks = [] }) {
  const measured = distribution.filter((bin) => bin.in_band);
  const highestOhm = Math.max(...measured.map((bin) => bin.gamma_ohm));
  const { unit, scale } = resistanceUnit(highestOhm);
  const logs = distribution.map((bin) => Math.log10(bin.tau_s));
  const heights = distribution.map((bin) => bin.gamma_ohm * scale);
  /** @param {import("../vendor/uplot.js").default} plot */
  function numberPeaks(plot) {
    const { ctx } = plot;
    ctx.save();
    ctx.font = `600 ${13 * devicePixelRatio}px ${token("font")}`;
    Object.assign(ctx, { fillStyle: token("text"), textAlign: "center", textBaseline: "bottom" });
    peaks.forEach(({ tau_s, edge }, n) => {
      const log = Math.log10(tau_s);
      const height = Math.max(
        ...heights.filter((_, bin) => distribution[bin].in_band && Math.abs(logs[bin] - log) < 0.1),
      );
      const y = plot.valToPos(height, "y", true) - 6 * devicePixelRatio;
      ctx.fillText(edge ? `(${n + 1})` : `${n + 1}`, plot.valToPos(log, "x", true), y);
    });
    ctx.restore();
  }
  const stroke = traceColour(0);
  return {
    data: [logs, heights, heights.map((height, bin) => (distribution[bin].in_band ? height : null))],
    options: {
      scales: {
        x: { time: false, range: () => [logs[0], Math.log10(measured[measured.length - 1].tau_s) + 1] },
        y: { range: () => [0, 1.2 * highestOhm * scale] },
      },
      axes: [
        axis("x", "Time constant τ", {
          incrs: [1, 2, 3],
          space: 56,
          values: (_, splits) => splits.map((log) => withPrefix(10 ** log, "s").replace(/\.0+ /, " ")),
        }),
        axis("y", `γ (${unit})`),
      ],
      cursor: { show: false },
      series: [
        {},
        { stroke: token("muted"), dash: [4, 4], points: { show: false } },
        { stroke, width: 2, fill: `color-mix(in srgb, ${stroke} 15%, transparent)`, points: { show: false } },
      ],
      hooks: { draw: [numberPeaks] },
    },
  };
}

/** @param {{analysis: Analysis}} props */
export function Distribution({ analysis }) {
  return html`
    <${Plot} label="Distribution of relaxation times" build=${() => chart(analysis)} inputs=${[analysis]} />
    <p class="caption">The area over ln τ is resistance. The dashed part is beyond what the spectrum shows.</p>
  `;
}
