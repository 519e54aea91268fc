import { apiUrl, request } from "./api.js";
import { shared } from "./shared.js";

/** @typedef {{columns?: string, part?: string, tones_hz?: string, sample_rate_hz?: string}} ReadOptions */
/** @typedef {{key: number, file: File, options: ReadOptions, results?: FileResult[], error?: string}} Upload */
/** @typedef {{upload: Upload, measurement: FileResult, colour: number}} FileTrace */

export const COLOURS = [0, 1, 2, 3, 4, 5, 6, 7];
// The service's limit. Checked here too, because a browser hides the answer to an upload that is cut short.
const MAX_MIB = 64;

/** An upload with neither results nor an error is still waiting. */
export const uploads = shared(/** @type {Upload[]} */ ([]));
export const plotted = shared(/** @type {FileTrace[]} */ ([]));

let nextKey = 0;
let queue = Promise.resolve();

/** @param {Upload} upload @param {FileResult} result */
export function togglePlot(upload, result) {
  const traces = plotted.get();
  const others = traces.filter((trace) => trace.measurement !== result);
  const colour = COLOURS.find((free) => traces.every((trace) => trace.colour !== free));
  if (others.length < traces.length) plotted.set(others);
  else if (colour !== undefined) plotted.set([...traces, { upload, measurement: result, colour }]);
}

/** Why a file cannot be sent, if it cannot. @param {File} file */
export async function fileProblem(file) {
  if (file.size > MAX_MIB * 2 ** 20) return `A file may hold ${MAX_MIB} MiB. Cut this one shorter.`;
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    return "This is a folder, or a file that has changed since it was chosen. Choose the file itself again.";
  }
  return undefined;
}

/** @param {Upload} upload @returns {Promise<{results?: FileResult[], error?: string}>} */
async function analyse({ file, options }) {
  const problem = await fileProblem(file);
  if (problem) return { error: problem };
  return request("POST", apiUrl("/files", { name: file.name, ...options }), file).catch((error) => ({
    error: error.message,
  }));
}

/** Files are read one at a time. One that was cleared or asked for again meanwhile is dropped. @param {Upload} upload */
function enqueue(upload) {
  queue = queue.then(async () => {
    if (!uploads.get().includes(upload)) return;
    const done = { ...upload, ...(await analyse(upload)) };
    if (!uploads.get().includes(upload)) return;
    uploads.set(uploads.get().map((each) => (each === upload ? done : each)));
    if (done.results) togglePlot(done, done.results[0]);
  });
}

/** @param {Iterable<File>} files */
export function addFiles(files) {
  const added = Array.from(files, (file) => ({ key: nextKey++, file, options: {} }));
  uploads.set([...added, ...uploads.get()]);
  added.forEach(enqueue);
}

/** @param {Upload} upload @param {ReadOptions} options */
export function readAgain({ key, file }, options) {
  const again = { key, file, options };
  plotted.set(plotted.get().filter((trace) => trace.upload.key !== key));
  uploads.set(uploads.get().map((each) => (each.key === key ? again : each)));
  enqueue(again);
}

/** @param {number[]} keys @param {import("./columns.js").Choice} choice */
export function readWithColumns(keys, choice) {
  for (const upload of uploads.get()) {
    if (keys.includes(upload.key)) readAgain(upload, { ...upload.options, ...choice });
  }
}

export function clearFiles() {
  uploads.set([]);
  plotted.set([]);
}

/** @param {Upload} upload @param {FileResult} result */
export function resultName({ file, results = [] }, { index, label }) {
  return results.length > 1 ? `${file.name} · ${label ?? index}` : file.name;
}
