import { html, useState } from "../lib/ui.js";
import { apiUrl, request, useResource } from "../lib/api.js";
import { statusName } from "../lib/format.js";
import { station } from "../lib/station.js";
import { Card, Notice, Segmented } from "./basics.js";

/** The built-in simulator's cell, bench and fault. On any other device there is nothing to show. */
export function SimulatorControls() {
  const state = station.use();
  const [{ refusal }, setAnswer] = useState({ refusal: "" });
  /** @type {{data?: DeviceList}} */
  const { data } = useResource(apiUrl("/devices"), Boolean(state));
  if (!state?.sim_fault || !data) return null;

  /** @param {string} field */
  const change = (field) => (/** @type {string} */ value) =>
    request("PUT", apiUrl("/station/simulator"), { [field]: value }).then(
      () => setAnswer({ refusal: "" }),
      (error) => setAnswer({ refusal: error.message }),
    );
  const badge = state.sim_fault !== "none" && html`<span class="badge bad">Fault on</span>`;
  return html`<${Card} title="Simulator" class="simulator" actions=${badge}>
    <span class="label">Cell</span>
    <${Segmented} label="Cell" options=${data.sim_cells} value=${state.sim_cell} onChange=${change("sim_cell")} />
    <span class="label">Bench</span>
    <${Segmented}
      label="Bench"
      options=${["reference", "rough"]}
      title=${statusName}
      value=${state.sim_bench}
      onChange=${change("sim_bench")}
    />
    <span class="label">Fault</span>
    <${Segmented}
      label="Fault"
      options=${data.sim_faults}
      title=${statusName}
      value=${state.sim_fault}
      onChange=${change("sim_fault")}
    />
    ${refusal && html`<${Notice} tone="bad">${refusal}<//>`}
  <//>`;
}
