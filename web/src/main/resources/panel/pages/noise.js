import { html, useLayoutEffect } from "../lib/ui.js";
import { moment, smallVoltage, text } from "../lib/format.js";
import { benchOf, listen, noise, stopListening } from "../lib/noise.js";
import { shared } from "../lib/shared.js";
import { station } from "../lib/station.js";
import { Card, Empty, Notice } from "../components/basics.js";
import { NoiseLines } from "../components/noise-lines.js";
import { Figure } from "../components/readout.js";
import { SimulatorControls } from "../components/simulator-controls.js";
import { NoisePlot } from "../plots/noise.js";

const keepListening = shared(false);

/** @param {{survey?: NoiseSurvey}} props */
function Figures({ survey }) {
  /** @param {number | undefined} volts */
  const density = (volts) => {
    const level = smallVoltage(volts);
    return level && { ...level, unit: `${level.unit}/√Hz` };
  };
  const mains = survey?.mains_hz ? { value: survey.mains_hz.toFixed(2), unit: "Hz" } : undefined;
  return html`<dl class="figures">
    <${Figure} id="mains" label=${survey && !mains ? "Mains, not heard" : "Mains"} quantity=${mains} />
    <${Figure} id="floor" label="Floor at 1 kHz" quantity=${density(survey?.floor_1khz_v_per_sqrt_hz)} />
    <${Figure} id="declared" label="Declared" quantity=${density(survey?.declared_v_per_sqrt_hz)} />
  </dl>`;
}

/** @param {{survey?: NoiseSurvey}} props */
function Listener({ survey }) {
  const state = station.use();
  const { listening, repeating, error } = noise.use();
  const repeat = keepListening.use();
  const taken = state?.busy && !listening;
  function toggle() {
    keepListening.set(!repeat);
    if (repeat) stopListening();
  }
  const [tone, verdict] = !survey ? ["", "Not heard"] : survey.advice.length ? ["warn", "Noisy"] : ["good", "Quiet"];
  return html`<${Card}
    title="Noise on the bench"
    class="readout listener ${listening ? "running" : ""}"
    actions=${html`<span id="status"><span class="badge ${tone}">${taken ? "Busy" : verdict}</span></span>`}
  >
    <${Figures} survey=${survey} />
    <p class="provenance">
      ${survey?.simulated && html`<span class="badge simulated">Simulated</span>`}
      ${survey && html`<span>${moment(survey.heard_at)}</span><span>Range ±${text(smallVoltage(survey.full_scale_v))}</span>`}
      ${survey?.spikes_per_s ? html`<span>Spikes: ${survey.spikes_per_s.toFixed(1)} a second</span>` : null}
      ${!survey && "Put a cell on the probes and press Listen. No current flows."}
    </p>
    <div class="actions">
      <button
        id="listen"
        class="primary large"
        disabled=${!state}
        aria-disabled=${Boolean(taken || (listening && !repeating))}
        onClick=${() => (repeating ? stopListening() : taken || listen(repeat))}
      >
        ${repeating ? "Stop" : listening ? "Listening…" : "Listen"}
      </button>
      <label class="switch">
        <input id="keep-listening" type="checkbox" checked=${repeat} onChange=${toggle} />
        Keep listening
      </label>
    </div>
    ${taken && html`<p class="muted">The device is busy. It can listen once it is free.</p>`}
    ${error && html`<${Notice} tone="bad">${error}<//>`}
  <//>`;
}

/** @param {{advice: string[]}} props */
function Advice({ advice }) {
  return html`<${Card} title="What to try" class="advice">
    ${advice.map((sentence) => html`<${Notice} tone="warn">${sentence}<//>`)}
    ${!advice.length && html`<${Notice} tone="good">Nothing here is worth mending.<//>`}
  <//>`;
}

export function NoisePage() {
  const state = station.use();
  const heard = noise.use();
  useLayoutEffect(() => stopListening, []);
  const replay = state?.device.port.startsWith("replay:");
  if (replay || state?.capabilities.waveform === false) {
    const why = replay ? "A recording cannot listen" : `The ${state?.capabilities.title} gives no samples to listen to`;
    return html`<${Card} title="Noise on the bench" class="deaf">
      <${Empty}>${why}. Choose an Ohmic tester, or the simulator, at the top right.<//>
    <//>`;
  }
  const { survey, previous } = heard.bench === benchOf(state) ? heard : {};
  const empty = heard.listening ? "Listening…" : "The spectrum appears here, with its lines named.";
  return html`
    <div class="column">
      <${Listener} survey=${survey} />
      ${survey && html`<${Advice} advice=${survey.advice} />`}
      <${SimulatorControls} />
    </div>
    <div class="column">
      <${Card} title="Spectrum" class="plots">
        ${survey ? html`<${NoisePlot} survey=${survey} previous=${previous} />` : html`<${Empty}>${empty}<//>`}
      <//>
      ${survey && html`<${NoiseLines} survey=${survey} previous=${previous} />`}
    </div>
  `;
}
