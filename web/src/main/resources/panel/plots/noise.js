import uPlot from "../vendor/uplot.js";
import { html } from "../lib/ui.js";
import { frequency, smallVoltage, text } from "../lib/format.js";
import { highHarmonics, lineColour, strongestFirst } from "../lib/noise.js";
import { token } from "../lib/theme.js";
import { frequencyAxis } from "./bode.js";
import { Plot, axis, traceColour } from "./plot.js";

/** The higher of the two bins around a frequency. @param {NoiseDensity} spectrum @param {number} hz */
function densityNear({ frequency_hz: frequencies, density_v_per_sqrt_hz: densities }, hz) {
  const above = frequencies.findIndex((each) => each >= hz);
  return Math.max(...(above < 0 ? densities.slice(-1) : densities.slice(Math.max(0, above - 1), above + 1)));
}

/** What to write over each line, the most telling first. @param {NoiseLine[]} lines @param {boolean} roomy @returns {[NoiseLine, string][]} */
function captions(lines, roomy) {
  const high = highHarmonics(lines);
  const middle = high[high.length >> 1];
  const named = strongestFirst(lines).filter((line) => (line.harmonic ?? 1) === 1);
  const numbered = lines.filter((line) => roomy && !named.includes(line) && !high.includes(line));
  /** @type {(line: NoiseLine, words: string) => [NoiseLine, string]} */
  const pair = (line, words) => [line, words];
  return [
    ...named.map((line) => pair(line, `${line.harmonic ? "Hum" : "Spur"} ${text(frequency(line.frequency_hz))}`)),
    ...strongestFirst(numbered).map((line) => pair(line, `×${line.harmonic}`)),
    ...(middle ? [pair(middle, `×${high[0].harmonic} to ×${high.at(-1)?.harmonic}`)] : []),
  ];
}

/** Marks every line, and names those for which there is room. @param {uPlot} plot @param {NoiseSurvey} survey */
function drawLines(plot, { lines, spectrum }) {
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  /** @param {NoiseLine} line */
  const at = ({ frequency_hz: hz }) => [
    plot.valToPos(hz, "x", true),
    plot.valToPos(densityNear(spectrum, hz), "y", true),
  ];
  const high = highHarmonics(lines);
  ctx.save();
  ctx.setLineDash([]);
  for (const line of lines) {
    const [x, y] = at(line);
    const radius = (high.includes(line) ? 2 : line.harmonic ? 3.5 : 5) * pixel;
    ctx.fillStyle = traceColour(lineColour(line));
    ctx.beginPath();
    if (line.harmonic) ctx.arc(x, y, radius, 0, 2 * Math.PI);
    else [0, 1, 0, -1].forEach((right, turn) => ctx.lineTo(x + radius * right, y + radius * [-1, 0, 1, 0][turn]));
    ctx.fill();
  }

  const font = `600 ${12 * pixel}px ${token("font")}`;
  Object.assign(ctx, { font, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  const taken = lines.map(at).map(([x, y]) => ({ x, y, half: 2 * pixel }));
  for (const [line, words] of captions(lines, bbox.width > 400 * pixel)) {
    const [lineX, lineY] = at(line);
    const half = ctx.measureText(words).width / 2 + 2 * pixel;
    const x = Math.min(Math.max(lineX, bbox.left + half), bbox.left + bbox.width - half);
    /** @param {number} y */
    const isFree = (y) =>
      y > bbox.top && taken.every((box) => Math.abs(box.x - x) > box.half + half || Math.abs(box.y - y) > 13 * pixel);
    const y = [14, 28, 42, 56, 70].map((rise) => lineY - rise * pixel).find(isFree);
    if (y === undefined) continue;
    taken.push({ x, y, half });
    const colour = traceColour(lineColour(line));
    if (lineY - y > 20 * pixel) {
      ctx.fillStyle = colour;
      ctx.fillRect(lineX - pixel / 2, y + 8 * pixel, pixel, lineY - y - 14 * pixel);
    }
    Object.assign(ctx, { fillStyle: colour, strokeStyle: token("surface"), lineWidth: 3 * pixel });
    ctx.strokeText(words, x, y);
    ctx.fillText(words, x, y);
  }
  ctx.restore();
}

/** @param {NoiseSurvey} survey @param {NoiseSurvey | undefined} previous @returns {import("./plot.js").Chart} */
function noiseChart(survey, previous) {
  const { spectrum, floor, declared_v_per_sqrt_hz: declared } = survey;
  const ends = [spectrum.frequency_hz[0], spectrum.frequency_hz[spectrum.frequency_hz.length - 1]];
  const level = { frequency_hz: ends, density_v_per_sqrt_hz: [declared, declared] };
  // The floor is level beyond its last point.
  const wholeFloor = {
    frequency_hz: [...floor.frequency_hz, ends[1] + 1],
    density_v_per_sqrt_hz: [...floor.density_v_per_sqrt_hz, ...floor.density_v_per_sqrt_hz.slice(-1)],
  };
  // Whole decades keep the scale still from one listening to the next, and leave room for the names.
  const highest = Math.max(
    declared,
    ...spectrum.density_v_per_sqrt_hz,
    ...(previous?.spectrum.density_v_per_sqrt_hz ?? []),
  );
  const lowest = Math.min(declared, ...floor.density_v_per_sqrt_hz.filter(Boolean));
  const [bottom, top] = [Math.floor(Math.log10(lowest / 3)), Math.ceil(Math.log10(highest * 2))];
  const decades = Array.from({ length: top - bottom + 1 }, (_, n) => 10 ** (bottom + n));

  /** @type {[NoiseDensity | undefined, uPlot.Series][]} */
  const all = [
    [previous?.spectrum, { stroke: token("faint"), width: 1.5 }],
    [spectrum, { stroke: traceColour(0), width: 1 }],
    [level, { stroke: token("muted"), width: 1.5, dash: [6, 5] }],
    [wholeFloor, { stroke: token("text"), width: 2 }],
  ];
  const curves = all.flatMap(([curve, style]) => (curve ? [{ curve, style }] : []));
  return {
    data: uPlot.join(
      curves.map(({ curve }) => [
        curve.frequency_hz,
        curve.density_v_per_sqrt_hz.map((each) => Math.max(each, decades[0])),
      ]),
    ),
    options: {
      scales: {
        x: { time: false, distr: 3, range: () => [Math.floor(ends[0]), ends[1]] },
        y: { distr: 3, range: () => [10 ** bottom, 10 ** top] },
      },
      axes: [
        frequencyAxis(),
        axis("y", "Noise per √Hz", {
          splits: () => decades,
          filter: (_, splits) => splits,
          values: (_, splits) => splits.map((split) => text(smallVoltage(split, 1))),
        }),
      ],
      cursor: { show: false },
      series: [{}, ...curves.map(({ style }) => ({ ...style, spanGaps: true, points: { show: false } }))],
      hooks: { draw: [(plot) => drawLines(plot, survey)] },
    },
  };
}

/** @param {{survey: NoiseSurvey, previous?: NoiseSurvey}} props */
export function NoisePlot({ survey, previous }) {
  return html`
    <${Plot} label="Noise against frequency" build=${() => noiseChart(survey, previous)} inputs=${[survey]} />
    <ul class="legend">
      <li class="stroke trace-0">Spectrum</li>
      ${previous && html`<li id="previous" class="stroke previous">Previous</li>`}
      <li class="stroke floor">Floor</li>
      <li class="stroke declared">Declared</li>
      <li class="trace-1">Mains</li>
      <li class="spur trace-3">Other lines</li>
    </ul>
  `;
}
