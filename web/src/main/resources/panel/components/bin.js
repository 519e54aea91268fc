import { html, useLayoutEffect, useRef } from "../lib/ui.js";
import { mainResistance, resistance, statusName, text, voltage } from "../lib/format.js";
import { handsFree, result, testing } from "../lib/line.js";
import { play } from "../lib/sound.js";
import { gradeRank, gradeTone } from "./grades.js";
import { WarningWords } from "./warning-words.js";

const STEPS = ["Place", "Settle", "Measure", "Lift"];
/** @type {Record<string, [number, string]>} Each phase's step, and its heading while no result is on show. */
const PHASES = {
  waiting: [0, "Next cell"],
  needs_id: [0, "Scan the cell"],
  retry: [0, "Try again"],
  settling: [1, "Hold still"],
  measuring: [2, "Measuring…"],
  lift: [3, "Empty the fixture"],
};

/** @param {GradeResult} test @returns {import("../lib/sound.js").Verdict} */
function verdictOf({ grade, borderline }) {
  if (!grade) return "failed";
  if (borderline) return "borderline";
  return grade === "reject" ? "reject" : "pass";
}

/** @param {{lot: Lot, test: GradeResult}} props */
function Verdict({ lot, test }) {
  const verdict = verdictOf(test);
  const cell = html`<bdi>${test.cell_id}</bdi>${test.retest && " (retest)"}`;
  if (!test.grade) {
    return html`<div class="bin failed">
      <h3>${test.status === "ok" ? "No grade" : "↻ Test failed"}</h3>
      <p>${cell} · ${test.status === "ok" ? "Measured" : statusName(test.status)} · This is not a reject</p>
      <span>${test.grade_reason}</span>
    </div>`;
  }
  const name = test.borderline ? `Reads as ${test.grade}` : verdict === "reject" ? "✕ Reject" : test.grade;
  const corrected = test.rs_corrected_ohm && ` (corrected ${text(resistance(test.rs_corrected_ohm))})`;
  return html`<div class="bin ${verdict} ${gradeTone(lot, test.grade)}">
    ${test.borderline && html`<h3>≈ Borderline</h3>`}
    <bdi id="grade" class="grade ${name.length <= 3 ? "short" : ""}">${name}</bdi>
    <p>${cell} · ${mainResistance(test)}${corrected} · ${text(voltage(test.voltage_v))}</p>
    <span><${WarningWords} words=${[test.grade_reason, ...(test.warnings ?? [])].join(" ")} /></span>
  </div>`;
}

/** Where the cell goes, or what to do until that is known. Each new result also sounds. @param {{lot: Lot}} props */
export function Bin({ lot }) {
  const test = result.use();
  const line = handsFree.use();
  const busy = testing.use();
  const sounded = useRef(test);
  useLayoutEffect(() => {
    if (test && test !== sounded.current) play(verdictOf(test), gradeRank(lot, test.grade));
    sounded.current = test;
  }, [test]);
  const [step, heading] = line ? PHASES[line.phase] : [-1, busy ? "Measuring…" : "Ready"];
  const hint = line || busy ? html`<bdi>${line?.cell_id}</bdi>` : "Enter grades one cell. F2 goes hands-free.";
  return html`
    <div class="verdict" aria-live="assertive">
      ${
        test
          ? html`<${Verdict} lot=${lot} test=${test} />`
          : html`<div class="bin">
              <h3>${heading}</h3>
              <p class="muted">${hint}</p>
            </div>`
      }
    </div>
    ${
      line &&
      html`
        <ol class="phases" aria-label="Hands-free phase">
          ${STEPS.map((name, index) => html`<li aria-current=${index === step ? "step" : undefined}>${name}</li>`)}
        </ol>
        <p id="instruction">${line.message}</p>
      `
    }
  `;
}
