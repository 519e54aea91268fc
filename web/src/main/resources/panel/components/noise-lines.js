import { html, useState } from "../lib/ui.js";
import { smallVoltage, text } from "../lib/format.js";
import { highHarmonics, lineColour, strongestFirst } from "../lib/noise.js";
import { Card, Empty } from "./basics.js";

/** Two listenings to the same spur agree on its frequency within two hertz or a thousandth, whichever is more. */
const sameLine = (/** @type {NoiseLine} */ one, /** @type {NoiseLine} */ other) =>
  one.harmonic === other.harmonic &&
  (one.harmonic || Math.abs(one.frequency_hz - other.frequency_hz) < Math.max(2, one.frequency_hz / 1000));

/**
 * Every line beside its level in the previous listening. Spurs come first, since hum is always there.
 * @param {{survey: NoiseSurvey, previous?: NoiseSurvey}} props
 */
export function NoiseLines({ survey: { lines }, previous }) {
  const [apart, setApart] = useState(false);
  const high = highHarmonics(lines);
  const grouped = apart ? [] : high;
  const [loudest] = strongestFirst(grouped);
  const gone = previous?.lines.filter((old) => !old.harmonic && !lines.some((line) => sameLine(old, line))) ?? [];

  /** @param {NoiseLine} line @param {NoiseLine | undefined} now @param {NoiseLine | undefined} before */
  const row = (line, now, before) => {
    const name = line.name[0].toUpperCase() + line.name.slice(1);
    const group = `Mains harmonics ${high[0]?.harmonic} to ${high.at(-1)?.harmonic}`;
    return html`<tr class=${now ? "" : "muted"}>
      <td class="source trace-${lineColour(line)} ${line.harmonic ? "" : "spur"}">
        ${line === loudest ? html`${group} <small class="muted">The strongest of ${high.length}</small>` : name}
      </td>
      <td class="number">${line.frequency_hz.toFixed(1)} Hz</td>
      <td class="number">${now ? html`<b>${text(smallVoltage(now.peak_v))}</b>` : "Not heard"}</td>
      ${previous && html`<td class="number muted">${text(smallVoltage(before?.peak_v))}</td>`}
    </tr>`;
  };
  /** @param {(line: NoiseLine) => unknown} wanted */
  const heard = (wanted) =>
    strongestFirst(lines.filter(wanted)).map((line) =>
      row(
        line,
        line,
        previous?.lines.find((old) => sameLine(old, line)),
      ),
    );
  const rows = [
    ...heard((line) => !line.harmonic),
    ...gone.map((old) => row(old, undefined, old)),
    ...heard((line) => line.harmonic && (line === loudest || !grouped.includes(line))),
  ];
  const toggle = html`<label class="switch muted">
    <input id="every-harmonic" type="checkbox" checked=${apart} onChange=${() => setApart(!apart)} />
    Every harmonic
  </label>`;
  return html`<${Card} title="Lines" class="lines" actions=${high.length > 0 && toggle}>
    ${
      rows.length
        ? html`<div class="scroll">
            <table>
              <thead>
                <tr>
                  <th>Source</th>
                  <th class="number">Frequency</th>
                  <th class="number">Peak</th>
                  ${previous && html`<th class="number">Previous</th>`}
                </tr>
              </thead>
              <tbody>
                ${rows}
              </tbody>
            </table>
          </div>`
        : html`<${Empty}>No line stands out of the floor.<//>`
    }
  <//>`;
}
