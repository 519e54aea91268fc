import { apiUrl, request } from "./api.js";
import { fileProblem } from "./files.js";

/** @typedef {"impedance" | "log"} Reader */
/** @typedef {{columns: string, part: string}} Choice Either is empty where Ohmic is to decide. */
/** @typedef {{role: string, unit: string}} ColumnPick An empty role skips the column. An empty unit is yet to be chosen. */

/** @type {Record<string, {title: string, quantity?: string}>} */
const ROLES = {
  frequency: { title: "Frequency", quantity: "frequency" },
  re: { title: "Re Z", quantity: "resistance" },
  im: { title: "Im Z", quantity: "resistance" },
  "-im": { title: "−Im Z", quantity: "resistance" },
  modulus: { title: "|Z|", quantity: "resistance" },
  phase: { title: "Phase", quantity: "angle" },
  "-phase": { title: "−Phase", quantity: "angle" },
  time: { title: "Time", quantity: "time" },
  current: { title: "Current", quantity: "current" },
  voltage: { title: "Voltage", quantity: "voltage" },
  charge: { title: "Charge", quantity: "charge" },
  temperature: { title: "Temperature", quantity: "temperature" },
  state: { title: "State" },
};

export const OFFERED = {
  impedance: ["frequency", "re", "im", "-im", "modulus", "phase", "-phase", "time", "current", "voltage"],
  log: ["time", "current", "voltage", "charge", "temperature", "state"],
};

/** @type {Record<string, Record<string, string>>} As `columns` spells each, and as a person does. */
const UNITS = {
  frequency: { hz: "Hz", khz: "kHz", "rad/s": "rad/s" },
  resistance: { ohm: "Ω", mohm: "mΩ", uohm: "µΩ", kohm: "kΩ" },
  angle: { deg: "degrees", rad: "radians" },
  time: { s: "s", ms: "ms", us: "µs", min: "min", h: "h", days: "days" },
  current: { a: "A", ma: "mA", ua: "µA" },
  voltage: { v: "V", mv: "mV", uv: "µV" },
  charge: { ah: "Ah", mah: "mAh" },
  temperature: { degc: "°C", k: "K", f: "°F" },
};

/** @param {string} role */
export const roleTitle = (role) => ROLES[role]?.title ?? role;

/** @param {string} role */
const unsigned = (role) => role.replace(/^-/, "");

/** A time that is written as a date or a clock's has no unit. @param {FilePreview} preview @param {number} index @param {string} role */
function quantityOf({ rows }, index, role) {
  return role === "time" && rows.some((row) => /\d:\d/.test(row[index])) ? undefined : ROLES[role]?.quantity;
}

/** With the unit that the file states, if it does. @param {FilePreview} preview @param {number} index @param {string} role */
function asStated(preview, index, role) {
  return { role, unit: preview.columns[index].units[quantityOf(preview, index, role) ?? ""] ?? "" };
}

/** Values and titles, the file's own first; none if the column takes no unit. @param {FilePreview} preview @param {number} index @param {ColumnPick} pick */
export function unitOptions(preview, index, { role, unit }) {
  const usual = UNITS[quantityOf(preview, index, role) ?? ""];
  if (!usual) return [];
  const stated = asStated(preview, index, role).unit;
  const others = Object.entries(usual).filter(([value, title]) => stated !== value && stated !== title);
  const options = [stated ? [stated, `${stated} (found)`] : ["", "Unit?"], ...others];
  return options.some(([value]) => value === unit) ? options : [...options, [unit, unit]];
}

/** From a value of `columns` that fits the table, or else as the reader would take them. @param {FilePreview} preview @param {string} [columns] */
export function firstPicks(preview, columns) {
  const names = columns?.split(",") ?? [];
  const fits = columns && names.slice(preview.columns.length).every((name) => name === "_");
  return preview.columns.map(({ role: suggested }, index) => {
    const [role, unit] = (fits ? (names[index] ?? "_") : suggested).split(":");
    const stated = asStated(preview, index, role === "_" ? "" : role);
    if (!unit || unit === stated.unit) return stated;
    const listed = unitOptions(preview, index, stated).find(([value, title]) => value === unit || title === unit);
    return { role, unit: listed?.[0] ?? unit };
  });
}

/** A role leaves the column that had it. @param {FilePreview} preview @param {ColumnPick[]} picks @param {number} index @param {string} role */
export function withRole(preview, picks, index, role) {
  return picks.map((pick, at) => {
    if (at !== index) return role && unsigned(pick.role) === unsigned(role) ? { role: "", unit: "" } : pick;
    const alike = ROLES[role]?.quantity === ROLES[pick.role]?.quantity;
    return alike && role ? { role, unit: pick.unit } : asStated(preview, index, role);
  });
}

/** What is still to be chosen, if anything. No unit is ever assumed. @param {Reader} reader @param {FilePreview} preview @param {ColumnPick[]} picks */
export function lacking(reader, preview, picks) {
  /** @param {string[]} roles */
  const has = (...roles) => roles.every((role) => picks.some((pick) => unsigned(pick.role) === role));
  if (reader === "log" && !has("current", "voltage")) return "Choose the time, the current and the voltage.";
  const whole = has("frequency") ? has("re", "im") || has("modulus", "phase") : has("current", "voltage");
  // The service may suggest a role that is not listed here, and is then the judge.
  if (!whole && picks.every(({ role }) => !role || role in ROLES)) {
    return "Choose frequency with Re and Im, or with |Z| and phase. For a capture, choose time, current and voltage.";
  }
  const needed = picks.flatMap(({ role }, index) =>
    (reader === "log" ? /^(current|voltage)$/ : /./).test(role) ? index : [],
  );
  const rival = preview.rivals.find(({ columns }) => needed.every((index) => columns.includes(index)));
  if (rival)
    return `“${rival.sheet}” has other headings or units, and would be read by these columns. Choose one part.`;
  const bare = picks.filter(({ role, unit }, index) => !unit && quantityOf(preview, index, role));
  return bare.length ? `Choose a unit for ${bare.map(({ role }) => roleTitle(role)).join(", ")}.` : undefined;
}

/** @param {ColumnPick[]} picks */
export function columnsValue(picks) {
  const names = picks.map(({ role, unit }) => (role ? [role, unit].filter(Boolean).join(":") : "_"));
  return names.join().replace(/(,_)+$/, "");
}

/** @type {Record<Reader, WeakMap<File, Promise<FilePreview>>>} */
const previews = { impedance: new WeakMap(), log: new WeakMap() };

/** @param {Reader} reader @param {File} file @param {string} [part] @returns {Promise<FilePreview>} */
export function previewOf(reader, file, part) {
  if (part) return request("POST", apiUrl("/files/preview", { reader, part }), file);
  const known = previews[reader].get(file);
  if (known) return known;
  const asked = fileProblem(file).then((problem) =>
    problem ? Promise.reject(new Error(problem)) : request("POST", apiUrl("/files/preview", { reader }), file),
  );
  previews[reader].set(file, asked);
  // Only a refusal of the file itself will be the same next time.
  asked.catch((failure) => failure.cause?.status === 422 || previews[reader].delete(file));
  return asked;
}
