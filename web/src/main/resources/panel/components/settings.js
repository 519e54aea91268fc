import { html } from "../lib/ui.js";
import { apiUrl, useResource } from "../lib/api.js";
import { series } from "../lib/continuous.js";
import { statusName } from "../lib/format.js";
import { changeSetting, keepSettings, typedSettings } from "../lib/settings.js";
import { station } from "../lib/station.js";
import { Field, Segmented } from "./basics.js";

/** @returns {Partial<Settings>} */
const useDefaults = () => useResource(apiUrl("/settings")).data ?? {};

/** @param {{name: string, label: string, placeholder?: string | number, disabled?: boolean, words?: boolean}} props */
function Setting({ name, ...rest }) {
  const onInput = (/** @type {string} */ value) => changeSetting(name, value);
  return html`<${Field} id=${name} value=${typedSettings.use()[name]} onInput=${onInput} ...${rest} />`;
}

export function FixtureSetting() {
  return html`<${Setting} name="fixture" label="Fixture" placeholder=${useDefaults().fixture} words />`;
}

/** The method, and the settings that are seldom changed. @param {{children: import("../lib/ui.js").Children}} props */
export function RunSettings({ children }) {
  const defaults = useDefaults();
  const { method: chosen, ...typed } = typedSettings.use();
  const method = chosen || defaults.method;
  const changed = Object.values(typed).filter(Boolean).length;
  const can = station.use()?.capabilities;
  const methods = can?.methods ?? [];
  // Precision and time steer Ohmic's own signal processing, which needs the samples.
  const tunable = can?.waveform !== false;
  return html`
    <fieldset class="run-settings" disabled=${series.use().active}>
      <div class="method">
        ${
          methods.length > 1 &&
          html`<${Segmented}
            label="Method"
            options=${methods}
            title=${statusName}
            value=${method}
            onChange=${(/** @type {string} */ name) => changeSetting("method", name)}
          />`
        }
        ${children}
      </div>
      <details class="settings">
        <summary>Settings ${changed > 0 && html`<span class="badge warn">${changed} changed</span>`}</summary>
        <div class="fields">
          ${
            tunable &&
            html`<${Setting}
                name="precision"
                label="Precision (%)"
                placeholder=${defaults.precision && +(defaults.precision * 100).toPrecision(6)}
                disabled=${method !== "adaptive" && method !== "quick"}
              />
              <${Setting}
                name="time_limit_s"
                label="Time limit (s)"
                placeholder=${defaults.time_limit_s}
                disabled=${method !== "adaptive"}
              />`
          }
          <${Setting}
            name="min_cell_v"
            label="Lowest cell (V)"
            placeholder=${defaults.min_cell_v ?? (tunable ? "Device's limit" : "None")}
          />
          <${Setting}
            name="max_cell_v"
            label="Highest cell (V)"
            placeholder=${defaults.max_cell_v ?? (tunable ? "Device's limit" : "None")}
          />
          ${can?.calibration !== false && html`<${FixtureSetting} />`}
        </div>
        ${changed > 0 && html`<button type="button" onClick=${() => keepSettings({ method: chosen })}>Use the defaults</button>`}
      </details>
    </fieldset>
  `;
}
