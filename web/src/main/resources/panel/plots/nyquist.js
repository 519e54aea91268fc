import { html, useMemo, useState } from "../lib/ui.js";
import { frequency, resistance, resistanceUnit, text } from "../lib/format.js";
import { token } from "../lib/theme.js";
import { MARGIN, Plot, axis, traceColour } from "./plot.js";

/** @typedef {import("./plot.js").Trace} Trace */
/** @typedef {import("../vendor/uplot.js").default} Canvas */

const HEADROOM = 1.25;

/**
 * Ranges that hold the points and the real axis, with one ohm equally long in both directions.
 * @param {number[]} xs @param {number[]} ys @param {number} width @param {number} height
 */
function equalRanges(xs, ys, width, height) {
  const [left, right, low, high] = [Math.min(...xs), Math.max(...xs), Math.min(0, ...ys), Math.max(0, ...ys)];
  const perPixel = HEADROOM * Math.max((right - left) / width, (high - low) / height) || 1 / width;
  /** @param {number} middle @param {number} pixels @returns {[number, number]} */
  const around = (middle, pixels) => [middle - (perPixel * pixels) / 2, middle + (perPixel * pixels) / 2];
  return { x: around((left + right) / 2, width), y: around((low + high) / 2, height) };
}

/** @param {Canvas} plot @param {Trace[]} traces @param {number} scale */
function draw(plot, traces, scale) {
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  /** @param {number} reOhm @param {number} imOhm @returns {[number, number]} */
  const at = (reOhm, imOhm) => [plot.valToPos(reOhm * scale, "x", true), plot.valToPos(-imOhm * scale, "y", true)];
  /** @param {[number, number][]} points @param {string} colour @param {number} width */
  const line = (points, colour, width) => {
    Object.assign(ctx, { strokeStyle: colour, lineWidth: width * pixel, lineJoin: "round" });
    ctx.beginPath();
    points.forEach((point) => ctx.lineTo(...point));
    ctx.stroke();
  };
  /** @param {[number, number]} centre @param {number} radius @param {string} fill */
  const dot = (centre, radius, fill) => {
    ctx.fillStyle = fill;
    ctx.beginPath();
    ctx.arc(...centre, radius * pixel, 0, 2 * Math.PI);
    ctx.fill();
    ctx.stroke();
  };
  /** @param {[number, number]} centre */
  const diamond = ([x, y]) => {
    const corners = [0, 1, 2, 3, 4].map((turn) => (turn * Math.PI) / 2);
    line(
      corners.map((angle) => [x + 11 * pixel * Math.cos(angle), y + 11 * pixel * Math.sin(angle)]),
      token("text"),
      1.25,
    );
  };
  /** @param {string} words @param {[number, number]} point @param {string} colour @param {string} font @param {number} drop */
  const caption = (words, [x, y], colour, font, drop) => {
    ctx.font = `${font} ${13 * pixel}px ${token("font")}`;
    const side = x + ctx.measureText(words).width + 16 * pixel > bbox.left + bbox.width ? -1 : 1;
    Object.assign(ctx, { fillStyle: colour, textAlign: side > 0 ? "left" : "right", textBaseline: "middle" });
    ctx.fillText(words, x + side * 14 * pixel, y + drop * pixel);
  };

  ctx.save();
  const axisY = at(0, 0)[1];
  line(
    [
      [bbox.left, axisY],
      [bbox.left + bbox.width, axisY],
    ],
    token("muted"),
    1,
  );
  for (const { measurement, colour, fit } of traces) {
    const { spectrum = [], rs_ohm, rs_uncertainty_ohm, crossing_hz } = measurement;
    const points = spectrum.map((point) => at(point.re_ohm, point.im_ohm));
    line(fit?.curve.map((point) => at(point.re_ohm, point.im_ohm)) ?? points, traceColour(colour), 2);
    const focused = spectrum.map((point) => fit?.focus_hz.some((hz) => Math.abs(hz / point.frequency_hz - 1) < 1e-9));
    points.forEach((point, index) => focused[index] || dot(point, 3, token("surface")));
    if (rs_ohm !== undefined) dot(at(rs_ohm, 0), 6, traceColour(colour));
    if (traces.length > 1) continue;
    points.forEach((point, index) => focused[index] && diamond(point));
    for (const end of [0, spectrum.length - 1]) {
      caption(text(frequency(spectrum[end].frequency_hz)), points[end], token("muted"), "400", end ? 0 : -2);
    }
    if (rs_ohm !== undefined) {
      const rs = resistance(rs_ohm, rs_uncertainty_ohm);
      caption(`Rs ${rs?.value} ${rs?.unit}`, at(rs_ohm, 0), token("text"), "600", 16);
      caption(text(frequency(crossing_hz)), at(rs_ohm, 0), token("muted"), "400", 33);
    }
  }
  ctx.restore();
}

/** @param {Trace[]} traces @param {number} width @param {number} height @returns {import("./plot.js").Chart} */
export function nyquistChart(traces, width, height) {
  const points = traces.flatMap((trace) => trace.measurement.spectrum ?? []);
  const { unit, scale } = resistanceUnit(Math.max(...points.map((point) => point.re_ohm)));
  const xs = points.map((point) => point.re_ohm * scale);
  const ys = points.map((point) => -point.im_ohm * scale);
  const { x, y } = equalRanges(xs, ys, width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom);
  return {
    // uPlot draws the frame. The curves may double back, which its series cannot.
    data: [x, y],
    options: {
      series: [{}, { paths: () => null, points: { show: false } }],
      scales: { x: { time: false, range: () => x }, y: { range: () => y } },
      axes: [axis("x", `R (${unit})`, { space: 48 }), axis("y", `−X (${unit})`, { space: 48 })],
      cursor: { show: false },
      hooks: { draw: [(plot) => draw(plot, traces, scale)] },
    },
  };
}

/** The traces without the inductive points that dwarf a wide spectrum's arcs, if there are any. @param {Trace[]} traces */
function withoutTail(traces) {
  const spectra = traces.map((trace) => trace.measurement.spectrum ?? []);
  const resistances = spectra.flat().map((point) => point.re_ohm);
  const limitOhm = (Math.max(...resistances) - Math.min(...resistances)) / 3;
  const kept = spectra.map((points) => points.filter((point) => point.im_ohm <= limitOhm));
  const dwarfed = spectra.flat().some((point) => point.im_ohm > 3 * limitOhm);
  if (!dwarfed || kept.some((points) => points.length < 10)) return undefined;
  return traces.map(({ measurement, colour, fit }, n) => ({
    colour,
    measurement: { ...measurement, spectrum: kept[n] },
    fit: fit && { ...fit, curve: fit.curve.filter((point) => point.im_ohm <= limitOhm) },
  }));
}

/** @param {{traces: Trace[]}} props */
export function Nyquist({ traces }) {
  const [hideTail, setHideTail] = useState(false);
  const trimmed = useMemo(() => withoutTail(traces), [traces]);
  /** @param {number} width @param {number} height */
  const build = (width, height) => nyquistChart(hideTail && trimmed ? trimmed : traces, width, height);
  const focused = traces.length === 1 && ["adaptive", "quick"].includes(traces[0].measurement.method);
  return html`
    <${Plot} label="Nyquist plot" build=${build} inputs=${[traces, hideTail]} />
    ${trimmed && html`<label class="switch muted"><input type="checkbox" checked=${hideTail} onChange=${() => setHideTail(!hideTail)} />Hide the inductive tail</label>`}
    ${focused && html`<p class="caption key"><span>○ Tones played together</span><span>◇ Focus, with all the current</span><span>● Rs, where the fitted curve crosses</span></p>`}
  `;
}
