import { html } from "../lib/ui.js";
import { estimate, mainResistance, moment, resistance, statusName, text, voltage } from "../lib/format.js";
import { Card, Notice } from "./basics.js";
import { Histogram } from "../plots/histogram.js";

/** Reds, oranges and yellows are kept for rejects and doubts. */
const PASS_TONES = ["good", "trace-4", "trace-2", "trace-0", "trace-7"];

/** @param {Lot} lot @param {string | undefined} grade */
export const gradeRank = (lot, grade) =>
  Math.max(
    0,
    lot.profile.grades.findIndex(({ name }) => name === grade),
  );

/** @param {Lot} lot @param {string | undefined} grade */
export const gradeTone = (lot, grade) =>
  grade === "reject" ? "bad" : PASS_TONES[gradeRank(lot, grade) % PASS_TONES.length];

/** @param {{mark: Mark}} props */
const MarkBadge = ({ mark }) =>
  html`<span class="badge warn" title=${mark.message}>${mark.label[0].toUpperCase() + mark.label.slice(1)}</span>`;

/** @param {{lot: Lot, test: CellRecord}} props */
export function GradeBadges({ lot, test }) {
  return html`
    ${test.grade && html`<span class="badge ${gradeTone(lot, test.grade)}"><bdi>${test.grade}</bdi></span>`}
    ${!test.grade && html`<span class="badge">${test.status ? `No grade: ${statusName(test.status)}` : "Not tested"}</span>`}
    ${test.borderline && html`<span class="badge warn">Borderline</span>`}
    ${test.marks?.map((mark) => mark.kind !== "borderline" && html`<${MarkBadge} mark=${mark} />`)}
    ${!test.marks && test.calibrated === false && html`<span class="badge warn">Uncalibrated</span>`}
  `;
}

/** @param {LotCell} cell */
const notes = ({ rejection, note }) =>
  [rejection && `Rejected by hand: ${rejection}`, note].filter(Boolean).join(" · ");

/** @param {{lot: Lot, cells: LotCell[], onOpen?: (cellId: string) => void}} props */
export function CellTable({ lot, cells, onOpen }) {
  const outliers = new Set(lot.summary.outliers);
  const corrected = cells.some((cell) => cell.rs_corrected_ohm !== undefined);
  const rested = cells.some((cell) => cell.self_discharge_mv_per_day !== undefined);
  const estimated = cells.some(estimate);
  /** @param {string} id */
  const name = (id) =>
    onOpen ? html`<button class="link" onClick=${() => onOpen(id)}><bdi>${id}</bdi></button>` : html`<bdi>${id}</bdi>`;
  return html`<div class="scroll">
    <table class="cells">
      <thead>
        <tr>
          <th>Cell</th>
          <th>Grade</th>
          <th class="number">Rs</th>
          ${corrected && html`<th class="number">Corrected for temperature</th>`}
          <th class="number">Voltage</th>
          ${rested && html`<th class="number">Self-discharge</th>`}
          <th class="number">Capacity</th>
          ${estimated && html`<th class="number">Estimated capacity</th>`}
          <th class="number">Tests</th>
          <th>Tested</th>
          <th>Note</th>
        </tr>
      </thead>
      <tbody>
        ${cells.map(
          (cell) =>
            html`<tr key=${cell.cell_id}>
              <td class="cell-id" title=${cell.cell_id}>${name(cell.cell_id)}</td>
              <td title=${cell.grade_reason}>
                <${GradeBadges} lot=${lot} test=${cell} />
                ${outliers.has(cell.cell_id) && html`<span class="badge warn">Outlier</span>`}
                ${cell.pack && html`<span class="badge">In pack <bdi>${cell.pack}</bdi></span>`}
              </td>
              <td class="number">
                <b>${mainResistance(cell)}</b
                >${cell.earlier && html`<small class="muted earlier">was ${mainResistance(cell.earlier)}</small>`}
              </td>
              ${corrected && html`<td class="number">${text(resistance(cell.rs_corrected_ohm))}</td>`}
              <td class="number">${text(voltage(cell.voltage_v))}</td>
              ${rested && html`<td class="number">${cell.self_discharge_mv_per_day?.toFixed(1).concat(" mV a day") ?? "–"}</td>`}
              <td class="number">${cell.capacity_ah === undefined ? "–" : `${cell.capacity_ah} Ah`}</td>
              ${estimated && html`<td class="number estimate">${estimate(cell) || "–"}</td>`}
              <td class="number">${cell.tests}</td>
              <td class="muted">${cell.tested_at ? moment(cell.tested_at) : "–"}</td>
              <td class="note" title=${notes(cell)}><bdi>${notes(cell)}</bdi></td>
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** The lot's counts and its histogram. @param {{lot: Lot}} props */
export function Spread({ lot }) {
  const { outliers, counts, graded, ungraded, marks, yield: share, cells_per_hour: pace } = lot.summary;
  /** @param {string} id @param {unknown} label @param {unknown} value */
  const figure = (id, label, value) =>
    html`<div>
      <dt class="label">${label}</dt>
      <dd id=${id || undefined}>${value ?? "–"}</dd>
    </div>`;
  const simulated = lot.simulated && html`<span class="badge simulated">Simulated</span>`;
  return html`<${Card} title="The lot so far" class="spread" actions=${simulated}>
    <dl class="tally">
      ${figure("graded", "Graded", graded)}
      ${figure("yield", "Yield", share === undefined ? undefined : `${+(share * 100).toFixed(1)} %`)}
      ${figure("pace", "Cells an hour", pace && Math.round(pace))}
      ${counts.map(({ grade: name, cells }) => figure("", html`<span class="badge ${gradeTone(lot, name)}"><bdi>${name}</bdi></span>`, cells))}
      ${marks.map((mark) => figure(mark.kind, html`<${MarkBadge} mark=${mark} />`, mark.cells))}
      ${ungraded > 0 && figure("ungraded", "No grade", ungraded)}
    </dl>
    ${lot.conflicts.map((conflict) => html`<${Notice} tone="warn">${conflict}<//>`)}
    <${Histogram} lot=${lot} />
    <p id="outliers" class="muted">
      ${"Outliers: "}${outliers.length ? outliers.slice(-8).map((id) => html`<span class="badge warn"><bdi>${id}</bdi></span>`) : "none"}
      ${outliers.length > 8 && ` and ${outliers.length - 8} more`}
    </p>
  <//>`;
}
