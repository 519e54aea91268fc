import { html, useState } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { request } from "../lib/api.js";
import { lotUrl } from "../lib/lots.js";
import { operator } from "../lib/operator.js";
import { saveAs } from "../lib/save.js";
import { EstimatesPlot } from "../plots/estimates.js";
import { Card, Icon, Notice, OutcomeNotice } from "./basics.js";

/** @param {{validation: NonNullable<Estimates["validation"]>}} props */
function Errors({ validation }) {
  const { cells, trials, resistance } = validation;
  const meanAh = trials.reduce((sum, trial) => sum + trial.capacity_ah, 0) / trials.length;
  const rows = Object.entries({
    "The spectrum": validation.error_ah,
    [`${resistance} alone`]: validation.resistance_alone_error_ah,
    "The mean of the others": validation.mean_alone_error_ah,
  });
  return html`<table class="errors">
    <thead>
      <tr>
        <th scope="col">${`Each of ${cells} cells, left out and estimated by`}</th>
        <th scope="col">Mean error</th>
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        ([means, ah]) =>
          html`<tr>
            <td>${means}</td>
            <td>${`${+ah.toPrecision(2)} Ah, ${((100 * ah) / meanAh).toFixed(1)} %`}</td>
          </tr>`,
      )}
    </tbody>
  </table>`;
}

/** The cells with no estimate, under each reason. @param {{found: Estimates}} props */
function Withheld({ found }) {
  const refused = found.usable ? found.cells.filter((cell) => cell.message) : [];
  if (!refused.length) return null;
  /** @param {string | undefined} reason */
  const ids = (reason) => refused.flatMap((cell) => (cell.message === reason ? cell.cell_id : [])).join(", ");
  return html`<details>
    <summary>${`Cells with no estimate: ${refused.length}`}</summary>
    ${[...new Set(refused.map((cell) => cell.message))].map((reason) => html`<p><bdi>${ids(reason)}</bdi>: ${reason}</p>`)}
  </details>`;
}

/** Tries a model on the lot, and shows how good it is before its estimates are kept. @param {{lot: Lot, cells: LotCell[]}} props */
export function CapacityEstimates({ lot, cells }) {
  const [{ found, model }, setTried] = useState(/** @type {{found?: Estimates, model?: File}} */ ({}));
  const [busy, setBusy] = useState(false);
  const [outcome, act] = useAction();
  /** @param {File | undefined} model @param {boolean} keep */
  function estimate(model, keep) {
    setBusy(true);
    act(async () => {
      setTried({});
      const url = lotUrl(lot.name, "/estimates", { keep: String(keep), operator: operator.get() });
      setTried({ found: await request("POST", url, model), model });
    }).finally(() => setBusy(false));
  }
  async function clear() {
    await request("DELETE", lotUrl(lot.name, "/estimates", { operator: operator.get() }));
    setTried({});
  }
  /** @param {{currentTarget: HTMLInputElement}} event */
  function modelChosen({ currentTarget: input }) {
    const file = input.files?.[0];
    input.value = "";
    if (file) estimate(file, false);
  }
  /** @param {string} ending @param {string} text @param {string} title */
  const save = (ending, text, title) =>
    html`<button onClick=${() => saveAs(`ohmic-${lot.name}-${ending}`, text)}>
      <${Icon} name="download" />${title}
    </button>`;
  const held = cells.some((cell) => cell.estimated_capacity_ah !== undefined);
  const actions = html`<div class="toolbar">
    <button id="learn" disabled=${busy} onClick=${() => estimate(undefined, false)}>Learn from this lot</button>
    <label class="button file-button">
      <${Icon} name="upload" />Use a saved model
      <input id="capacity-model" type="file" disabled=${busy} onChange=${modelChosen} />
    </label>
    ${held && html`<button id="clear-estimates" disabled=${busy} onClick=${() => act(clear)}>Remove the estimates</button>`}
  </div>`;
  const waiting = busy
    ? "Learning…"
    : "Test the cells with the quick method or the sweep, import the measured capacities of eight or more, and Ohmic estimates the rest. It also suggests which to measure.";
  return html`<${Card} title="Estimate capacity" class="wide estimates" actions=${actions}>
    <${OutcomeNotice} outcome=${outcome} />
    ${
      found
        ? html`<div class="trial">
            <div>
              <${Notice} tone=${found.usable ? "good" : "warn"}
                >${`${found.simulated ? "Simulated. " : ""}${found.message}`}<//
              >
              ${held && found.validation && !found.usable && html`<${Notice} tone="bad">The lot still has earlier estimates. Remove them, unless they came from another model.<//>`}
              ${found.warnings.map((warning) => html`<${Notice} tone="warn">${warning}<//>`)}
              ${found.validation && html`<${Errors} validation=${found.validation} />`}
              ${found.measure_next.length > 0 && html`<p class="next">Measure the capacity of these next: <bdi>${found.measure_next.join(", ")}</bdi></p>`}
              <${Withheld} found=${found} />
              ${
                found.model &&
                html`<div class="toolbar">
                  ${
                    found.kept
                      ? html`<span role="status">Kept. Grades and packs use them only when asked.</span>`
                      : html`<button id="keep-estimates" class="primary" onClick=${() => estimate(model, true)}>
                          Keep the estimates in the lot
                        </button>`
                  }
                  ${save("estimates.csv", found.csv, "Table")} ${save("capacity-model.json", found.model, "Model")}
                </div>`
              }
            </div>
            ${found.validation && html`<${EstimatesPlot} trials=${found.validation.trials} />`}
          </div>`
        : html`<p class="muted" role="status">${waiting}</p>`
    }
  <//>`;
}
