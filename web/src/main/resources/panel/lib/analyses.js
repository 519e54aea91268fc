import { useEffect, useState } from "./ui.js";
import { apiUrl, request, send } from "./api.js";
import { saveAs } from "./save.js";
import { shared } from "./shared.js";

/** @typedef {"circuit" | "relaxation"} Kind */
/** @typedef {import("./files.js").Upload} Upload */

/** The analysis that is open, if one is. */
export const openKind = shared(/** @type {Kind | ""} */ (""));
/** Empty leaves the choice to the service. */
export const wantedCircuit = shared("");

/** A run's few tones find Rs, and prove little about the cell's arcs. @param {{spectrum?: SpectrumPoint[]}} measurement */
export function wideEnough({ spectrum = [] }) {
  return spectrum.length >= 10 && spectrum[spectrum.length - 1].frequency_hz / spectrum[0].frequency_hz >= 10 ** 1.5;
}

/**
 * The analyses of all of a file's spectra, or of one.
 * @param {Kind} kind @param {string} circuit @param {Upload} upload @param {number} [index]
 * @returns {Promise<Analysis[]>}
 */
export async function analyseFile(kind, circuit, { file, options }, index) {
  const url = apiUrl(`/files/${kind}`, { name: file.name, index, circuit, ...options });
  return (await request("POST", url, file)).results;
}

/**
 * The analysis of a file's result, or else of a stored measurement. It never returns that of earlier arguments.
 * @param {Kind} kind @param {string} circuit @param {Measurement | FileResult} subject @param {Upload} [upload]
 * @returns {{analysis?: Analysis, error?: string}}
 */
export function useAnalysis(kind, circuit, subject, upload) {
  const asked = [kind, circuit, subject];
  const [answer, setAnswer] = useState({ asked: /** @type {unknown[]} */ ([]) });
  useEffect(() => {
    let wanted = true;
    const loading = upload
      ? analyseFile(kind, circuit, upload, /** @type {FileResult} */ (subject).index).then(([only]) => only)
      : request("GET", apiUrl(`/measurements/${/** @type {Measurement} */ (subject).id}/${kind}`, { circuit }));
    loading
      .then(
        (analysis) => ({ asked, analysis }),
        (error) => ({ asked, error: error.message }),
      )
      .then((next) => wanted && setAnswer(next));
    return () => (wanted = false);
  }, asked);
  return asked.every((each, n) => each === answer.asked[n]) ? /** @type {object} */ (answer) : {};
}

/** @param {"circuits" | "peaks" | "distributions"} table @param {Analysis[]} analyses */
export async function saveTable(table, analyses) {
  const unused = ["spectrum", "fitted", "residuals", ...(table === "distributions" ? [] : ["distribution"])];
  const body = JSON.stringify({ results: analyses }, (name, value) => (unused.includes(name) ? undefined : value));
  const response = await send("POST", apiUrl(`/tables/${table}`), new Blob([body], { type: "application/json" }));
  saveAs(`ohmic-${table}.csv`, await response.blob());
}
