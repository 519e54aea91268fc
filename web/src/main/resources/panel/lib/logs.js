import { apiUrl, request, send } from "./api.js";
import { fileProblem } from "./files.js";
import { shared } from "./shared.js";

/** @typedef {Record<string, string>} Query */
/** @typedef {{key: number, file: File, options: Query, info?: LogInfo, pulses?: PulseAnswer, error?: string}} Log */
/** @typedef {Log & {info: LogInfo}} ReadLog */
/** @typedef {{id: string, words: string, share?: number, cancelled?: boolean}} Job */

/** A log with neither `info` nor an error is still waiting. */
export const logs = shared(/** @type {Log[]} */ ([]));
export const chosenKey = shared(-1);
/** The long request under way. The others wait for it. */
export const job = shared(/** @type {Job | undefined} */ (undefined));

const POLL_MS = 300;
const CANCELLED = "Cancelled.";
let nextKey = 0;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {Log} log @returns {log is ReadLog} */
export const isRead = (log) => log.info !== undefined;

/** @param {ReadLog} log @param {string} part @param {Record<string, string | number | undefined>} [query] */
export const logUrl = (log, part, query) => apiUrl(`/logs/${log.info.id}/${part}`, query);

/** A decimal comma is as good as a point. @param {string | undefined} text */
export const decimal = (text = "") => text.trim().replace(",", ".");

/** @param {string} id */
async function poll(id) {
  const { share } = await request("GET", apiUrl(`/log-jobs/${id}`)).catch(() => ({}));
  const running = job.get();
  if (running?.id !== id) return;
  job.set({ ...running, share });
  // Repeated, because the request may not have reached the service when Cancel was pressed.
  if (running.cancelled) await send("DELETE", apiUrl(`/log-jobs/${id}`)).catch(() => {});
}

/**
 * Runs a long request in its turn, and follows its progress.
 * @template T
 * @param {string} words
 * @param {(job: string) => Promise<T>} work
 * @returns {Promise<T>}
 */
export function runJob(words, work) {
  const turn = queue.then(async () => {
    const id = Math.random().toString(36).slice(2);
    job.set({ id, words });
    const timer = setInterval(() => poll(id), POLL_MS);
    try {
      return await work(id);
    } finally {
      clearInterval(timer);
      job.set(undefined);
    }
  });
  queue = turn.catch(() => {});
  return turn;
}

/** Also gives up on the logs that wait to be read. */
export function cancelJob() {
  const running = job.get();
  if (running) job.set({ ...running, cancelled: true });
  logs.set(logs.get().map((log) => (log.info || log.error ? log : { ...log, error: CANCELLED })));
}

/** Frees the service's copy. @param {{info?: LogInfo}} log */
function release({ info }) {
  if (info) fetch(apiUrl(`/logs/${info.id}`), { method: "DELETE", keepalive: true }).catch(() => {});
}

/** @param {Log} log @param {string} id */
async function upload({ file, options }, id) {
  const problem = await fileProblem(file);
  if (problem) throw new Error(problem);
  const { max_duration_s, min_voltage_v, max_voltage_v, ...reading } = options;
  const info = /** @type {LogInfo} */ (
    await request("POST", apiUrl("/logs", { job: id, name: file.name, ...reading }), file)
  );
  const url = apiUrl(`/logs/${info.id}/pulses`, { max_duration_s, min_voltage_v, max_voltage_v });
  const pulses = await request("GET", url).catch((failure) => ({ pulses: [], notes: [failure.message], csv: "" }));
  return { info, pulses };
}

/** @param {Log} log */
function enqueue(log) {
  runJob(`Reading ${log.file.name}`, async (id) => {
    if (!logs.get().includes(log)) return;
    const done = { ...log, ...(await upload(log, id).catch((failure) => ({ error: failure.message }))) };
    if (logs.get().includes(log)) logs.set(logs.get().map((each) => (each === log ? done : each)));
    else release(done);
  });
}

/** @param {Iterable<File>} files */
export function addLogs(files) {
  const added = Array.from(files, (file) => ({ key: nextKey++, file, options: {} }));
  logs.set([...logs.get(), ...added]);
  if (added.length) chosenKey.set(added[0].key);
  added.forEach(enqueue);
}

/** @param {Log} log @param {Query} options */
export function readLogAgain(log, options) {
  const again = { key: log.key, file: log.file, options };
  release(log);
  logs.set(logs.get().map((each) => (each === log ? again : each)));
  enqueue(again);
}

/** @param {number[]} keys @param {import("./columns.js").Choice} choice */
export function readLogsWithColumns(keys, choice) {
  for (const log of logs.get()) {
    if (keys.includes(log.key)) readLogAgain(log, { ...log.options, ...choice });
  }
}

/** @param {Log} log */
export function removeLog(log) {
  release(log);
  logs.set(logs.get().filter((each) => each !== log));
}
