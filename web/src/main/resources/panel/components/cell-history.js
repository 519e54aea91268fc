import { html, useLayoutEffect, useRef, useState } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { request } from "../lib/api.js";
import { estimate, mainResistance, moment, text, voltage } from "../lib/format.js";
import { lotUrl, useLive } from "../lib/lots.js";
import { signed } from "../lib/operator.js";
import { Icon, Notice, OutcomeNotice } from "./basics.js";
import { CellForm } from "./cell-form.js";
import { GradeBadges } from "./grades.js";

/** @type {Record<string, string>} */
const KINDS = {
  test: "Tested",
  regrade: "Regraded",
  undo: "Undo",
  facts: "Noted",
  number: "Numbered",
  no_capacity: "Capacity cleared",
  move: "Id corrected",
  rejection: "Rejection lifted",
  confirm: "Confirmed",
  estimates: "Estimated",
  pack: "Taken out of its pack",
};

/** @param {LotEntry} entry */
const event = ({ kind, rejection, pack }) =>
  rejection ? "Rejected by hand" : pack ? "Put in a pack" : (KINDS[kind] ?? kind);

/** @param {LotEntry} entry */
const details = ({
  grade_reason,
  capacity_ah,
  note,
  rejection,
  pack,
  pack_estimate,
  estimates = [],
  from,
  cell_id,
  operator,
}) =>
  [
    grade_reason,
    capacity_ah !== undefined && `${capacity_ah} Ah`,
    note,
    rejection,
    pack,
    pack_estimate && `by ${estimate(pack_estimate)}`,
    ...estimates.map((each) => estimate(each) || "An earlier estimate is withdrawn"),
    from && `${from} → ${cell_id}`,
    operator && `by ${operator}`,
  ]
    .filter(Boolean)
    .join(" · ");

/**
 * Everything that happened to one cell, oldest first, and the means to put it right.
 * @param {{lot: Lot, cellId: string, cells: LotCell[], onOpen: (cellId: string) => void, onClose: () => void}} props
 */
export function CellHistory({ lot, cellId, cells, onOpen, onClose }) {
  const cell = cells.find((each) => each.cell_id === cellId);
  const [outcome, act] = useAction();
  const [moving, setMoving] = useState(/** @type {LotEntry | undefined} */ (undefined));
  /** @param {LotEntry} test */
  const undo = (test) =>
    confirm("Take this test back? Only testing the cell again can replace it.") &&
    act(() => request("POST", lotUrl(lot.name, "/undo"), signed({ test_id: test.id })).then(() => undefined));
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const { data, error } = useLive(lotUrl(lot.name, "/history", { cell_id: cellId }));
  /** @type {LotEntry[]} */
  const history = data?.history ?? [];
  const undone = new Set(history.filter((entry) => entry.kind === "undo").map((entry) => entry.test_id));
  return html`<dialog class="card cell-history" ref=${dialog} onClose=${onClose} aria-label="History of ${cellId}">
    <header>
      <h2>Cell <bdi>${cellId}</bdi></h2>
      <button class="quiet" aria-label="Close" onClick=${() => dialog.current?.close()}>
        <${Icon} name="close" />
      </button>
    </header>
    ${error && html`<${Notice} tone="bad">${error}<//>`}
    ${cell?.marks?.map((mark) => html`<${Notice} tone="warn">${mark.message}<//>`)}
    ${cell && estimate(cell) && html`<p id="cell-estimate">Capacity: <b class="estimate">${estimate(cell)}</b>, a 95 % interval from its spectrum. It is no measurement, and does not show the cell to be safe.</p>`}
    <div class="scroll">
      <table>
        <thead>
          <tr>
            <th>Time</th>
            <th>Event</th>
            <th>Grade</th>
            <th class="number">Rs</th>
            <th class="number">Voltage</th>
            <th>Profile</th>
            <th>Details</th>
            <th aria-label="Actions"></th>
          </tr>
        </thead>
        <tbody>
          ${history.map(
            (entry) =>
              html`<tr key=${entry.id}>
                <td class="muted">${moment(entry.at)}</td>
                <td>${event(entry)}${undone.has(entry.id) && ", then undone"}</td>
                <td>${(entry.status || entry.grade) && html`<${GradeBadges} lot=${lot} test=${entry} />`}</td>
                <td class="number">${entry.status === "ok" && mainResistance(entry)}</td>
                <td class="number">${entry.status === "ok" && text(voltage(entry.voltage_v))}</td>
                <td><bdi>${entry.profile && `${entry.profile}, v${entry.profile_version}`}</bdi></td>
                <td class="details"><bdi>${details(entry)}</bdi></td>
                <td>
                  ${entry.kind === "test" && !undone.has(entry.id) && html`<button class="undo-test" onClick=${() => undo(entry)}>Undo</button> <button class="move-test" onClick=${() => setMoving(entry)}>Another cell's</button>`}
                </td>
              </tr>`,
          )}
        </tbody>
      </table>
    </div>
    <${OutcomeNotice} outcome=${outcome} />
    ${
      cell &&
      html`<${CellForm}
        key=${cellId}
        lot=${lot}
        cell=${cell}
        moving=${moving}
        ids=${cells.map((each) => each.cell_id)}
        onDone=${(/** @type {string} */ id) => {
          setMoving(undefined);
          onOpen(id);
        }}
      />`
    }
  </dialog>`;
}
