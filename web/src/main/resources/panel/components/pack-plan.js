import { html, useState } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { saveAs } from "../lib/save.js";
import { estimate, resistance, text } from "../lib/format.js";
import { Card, Field, Icon, Notice, OutcomeNotice } from "./basics.js";

/** @param {number} digits @param {string} unit @returns {(value: number | undefined) => string} */
const figure = (digits, unit) => (value) => (value === undefined ? "–" : `${value.toFixed(digits)} ${unit}`);
const capacity = figure(3, "Ah");
const volts = figure(3, "V");
/** @param {number | undefined} share */
const spread = (share) => figure(2, "%")(share && 100 * share);
/** @param {number | undefined} ohm */
const ohms = (ohm) => text(resistance(ohm));
/** @param {PackResistance} of */
const ohmsOf = (of) => ohms(of.rs_ohm ?? of.r_1khz_ohm);
/** @param {PackCapacity} of */
const capacityOf = ({ capacity_ah, estimated_capacity_lower_bound_ah: least }) =>
  least === undefined ? capacity(capacity_ah) : `est. ≥ ${capacity(least)}`;
/** @param {PackFigures} of */
const capacitySpread = ({ capacity_spread, estimated_capacity_spread: estimated }) =>
  estimated === undefined ? spread(capacity_spread) : `est. ${spread(estimated)}`;
/** @param {PackCell} cell */
const readings = (cell) =>
  [cell.capacity_ah && capacity(cell.capacity_ah), (cell.rs_ohm ?? cell.r_1khz_ohm) && ohmsOf(cell)]
    .filter(Boolean)
    .join(" · ");
/** @param {{series: number, parallel: number}} pack */
export const shape = (pack) => `${pack.series}s${pack.parallel}p`;

/** Nominal volts and watt-hours, with what they rest on. @param {PackRating} pack */
export function rating({ nominal_v, energy_wh, estimated_energy_lower_bound_wh: least, type_label, type_assumed }) {
  if (nominal_v === undefined) return "";
  const wh = energy_wh ?? least;
  const energy = wh === undefined ? "" : ` · ${least === undefined ? "" : "est. ≥ "}${figure(1, "Wh")(wh)}`;
  return `${figure(1, "V")(nominal_v)} nominal${energy}, ${type_assumed ? "assuming" : "as"} ${type_label}`;
}

/** @param {Plan} plan @returns {[string, (of: PackFigures) => string][]} */
function figures({ matched_by: by }) {
  const name = by === "rs" ? "Rs" : "R at 1 kHz";
  return [
    ["Capacity spread across groups", capacitySpread],
    [`${name} spread across groups`, (of) => spread(of[`${by}_spread`])],
    [`Widest ${name} spread inside a group`, (of) => spread(of[`${by}_spread_in_group`])],
    ["Pack capacity", capacityOf],
    [`Pack ${name}, cells alone`, ohmsOf],
  ];
}

/** @param {{plan: Plan}} props */
function Figures({ plan }) {
  const warnings = [...plan.warnings];
  // The warning of currents on joining comes first.
  const danger = plan.cells.some((cell) => cell.charge_to_v) && warnings.shift();
  return html`<${Card} title="Balance" class="pack-figures">
    ${danger && html`<${Notice} tone="bad">${danger}<//>`}
    <table>
      <thead>
        <tr>
          <th></th>
          <th class="number">Matched</th>
          <th class="number">Sort and deal</th>
        </tr>
      </thead>
      <tbody>
        ${figures(plan).map(
          ([title, format]) =>
            html`<tr>
              <td>${title}</td>
              <td class="number"><b>${format(plan.matched)}</b></td>
              <td class="number muted">${format(plan.sort_and_deal)}</td>
            </tr>`,
        )}
      </tbody>
    </table>
    ${
      warnings.length > 0 &&
      html`<ul class="notice warn">
        ${warnings.map((warning) => html`<li>${warning}</li>`)}
      </ul>`
    }
  <//>`;
}

/** @param {{cell: PackCell}} props */
function Remarks({ cell }) {
  return html`${cell.marks?.map((mark) => html`<span class="badge warn">${mark}</span>`)}
  ${cell.note && html`<q dir="auto">${cell.note}</q>`}`;
}

/** @param {{plan: Plan, onAllow?: (id: string) => void}} props */
function LeftOut({ plan, onAllow }) {
  const cells = [...plan.excluded, ...plan.left_out];
  if (!cells.length) return null;
  return html`<${Card} title="Left out: ${cells.length}" class="left-out">
    <ul>
      ${cells.map(
        (cell) =>
          html`<li>
            <bdi>${cell.cell_id}</bdi>
            ${estimate(cell) && html`<span class="estimate">${estimate(cell)}</span>`}
            ${readings(cell) && html`<span>${readings(cell)}</span>`}
            <span class="muted">${cell.message}</span>
            <${Remarks} cell=${cell} />
            ${
              onAllow && "can_be_allowed" in cell && cell.can_be_allowed
                ? html`<button onClick=${() => onAllow(cell.cell_id)}>Allow</button>`
                : null
            }
          </li>`,
      )}
    </ul>
  <//>`;
}

/** @param {{group: PackGroup}} props */
function Group({ group }) {
  const current = group.joining_current_a;
  return html`<li class="pack-group">
    <h3>${group.group}</h3>
    <p>
      <b>${capacityOf(group)}</b><br />${ohmsOf(group)}
      ${current !== undefined && html`<small>${figure(1, "A")(current)} on joining</small>`}
    </p>
    <ul>
      ${group.cell_details.map(
        (cell) =>
          html`<li class=${cell.charge_to_v ? "charge-first" : undefined}>
            <bdi>${cell.cell_id}</bdi>
            ${estimate(cell) && html`<small class="estimate">${estimate(cell)}</small>`}
            <small>${readings(cell)}</small>
            ${cell.voltage_v !== undefined && html`<small>${volts(cell.voltage_v)}</small>`}
            ${cell.charge_to_v && html`<strong>Charge to ${volts(cell.charge_to_v)}</strong>`}
            <${Remarks} cell=${cell} />
          </li>`,
      )}
    </ul>
  </li>`;
}

/** @param {{onSave: (name: string) => Promise<void>}} props */
function SaveForm({ onSave }) {
  const [name, setName] = useState("");
  const [outcome, run] = useAction();
  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    run(() => onSave(name));
  }
  return html`<form class="pack-save" onSubmit=${onSubmit}>
    <${Field} id="pack-name" label="Pack's name" words required maxlength="64" value=${name} onInput=${setName} />
    <button>Save pack</button>
    <${OutcomeNotice} outcome=${outcome} />
  </form>`;
}

/** @param {{plan: Plan, source: string, onAllow: (id: string) => void, onSave: (name: string) => Promise<void>}} props */
export function PackPlan({ plan, source, onAllow, onSave }) {
  const saved = plan.saved_as;
  const actions = html`
    ${plan.simulated && html`<span class="badge simulated">Simulated</span>`}
    ${plan.matched_by === "r_1khz" && html`<span class="badge warn">R at 1 kHz</span>`}
    ${plan.cells.some(estimate) && html`<span class="badge warn">Estimated capacities</span>`}
    <button id="pack-csv" onClick=${() => saveAs(`pack-${shape(plan)}.csv`, plan.csv)}>
      <${Icon} name="download" />CSV
    </button>
    <button onClick=${() => print()}>Print</button>
  `;
  return html`<div class="pack-plan">
    <${Figures} plan=${plan} />
    <${Card} title="${shape(plan)} from ${source}" class="pack-map" actions=${actions}>
      <p class="pack-rating">
        <b>${rating(plan) || "Choose a chemistry for volts and watt-hours"}.</b>
        ${
          plan.voltage_v === undefined
            ? " Measure every cell's voltage before joining any."
            : ` As the cells were measured, it gives ${figure(2, "V")(plan.voltage_v)}.`
        }
      </p>
      <ul>
        ${plan.groups.map((group) => html`<${Group} group=${group} />`)}
      </ul>
      ${
        saved
          ? html`<${Notice} tone="good">Saved as <bdi>${saved}</bdi>. Its cells are kept out of other packs.<//>`
          : html`<${SaveForm} onSave=${onSave} />`
      }
    <//>
    <${LeftOut} plan=${plan} onAllow=${saved ? undefined : onAllow} />
  </div>`;
}
