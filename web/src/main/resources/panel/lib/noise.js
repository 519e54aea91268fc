import { apiUrl, request } from "./api.js";
import { shared } from "./shared.js";
import { station } from "./station.js";

/** Leaves the device free for a moment, so that another client's run can get in. */
const PAUSE_MS = 400;

/** Pickup from a transformer has died away by this harmonic. Higher ones come in dozens, and share a row. */
const LAST_HUM_HARMONIC = 7;

/**
 * `bench` says what the surveys were heard on. `repeating` lives in the page, so nothing listens once that is gone.
 * @typedef {{listening?: boolean, repeating?: boolean, survey?: NoiseSurvey, previous?: NoiseSurvey, bench?: string, error?: string}} Listening
 */
export const noise = shared(/** @type {Listening} */ ({}));

/** @param {Listening} change */
const update = (change) => noise.set({ ...noise.get(), ...change });

/** Surveys are shown and compared only while this stays the same. @param {StationState} [state] */
export const benchOf = (state) => state && [state.device.port, state.device.serial, state.sim_cell].join();

/** Listens once, or until `stopListening` or a failure. @param {boolean} repeating */
export async function listen(repeating) {
  if (noise.get().listening) return;
  update({ listening: true, repeating, error: undefined });
  do {
    try {
      const survey = await request("POST", apiUrl("/station/listen"));
      const bench = benchOf(station.get());
      const last = noise.get();
      update({ survey, bench, previous: last.bench === bench ? last.survey : undefined });
    } catch (error) {
      // An earlier spectrum must not stand beside a failure as if it were current.
      noise.set({ error: /** @type {Error} */ (error).message });
      return;
    }
    if (noise.get().repeating) await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  } while (noise.get().repeating);
  update({ listening: false });
}

/** The listening under way finishes first. */
export const stopListening = () => update({ repeating: false });

/** The harmonics that are better shown as one, if there are enough of them. @param {NoiseLine[]} lines */
export function highHarmonics(lines) {
  const high = lines.filter((line) => (line.harmonic ?? 0) > LAST_HUM_HARMONIC);
  return high.length > 2 ? high : [];
}

/** @param {NoiseLine[]} lines */
export const strongestFirst = (lines) => [...lines].sort((one, other) => other.peak_v - one.peak_v);

/** The colour token of the mains' lines, or that of the others. @param {NoiseLine} line */
export const lineColour = (line) => (line.harmonic ? 1 : 3);
