/** @typedef {{value: string, unit: string, uncertainty?: string}} Quantity */

/** @param {number} value @param {number} digits */
function decimalsFor(value, digits) {
  return digits - 1 - Number(value.toExponential(digits - 1).split("e")[1]);
}

/** @param {number} value @param {number} decimals negative rounds to tens, hundreds and so on */
function fixed(value, decimals) {
  const rounded = decimals < 0 ? Math.round(value / 10 ** -decimals) * 10 ** -decimals : value;
  return rounded.toFixed(Math.max(0, decimals)).replace("-", "−");
}

/** @param {number} ohm */
export function resistanceUnit(ohm) {
  return Math.abs(ohm) < 1e-3 ? { unit: "µΩ", scale: 1e6 } : { unit: "mΩ", scale: 1e3 };
}

/**
 * The uncertainty to one significant digit (two if the first is 1 or 2), and the value to the same place.
 * With no uncertainty, four digits.
 * @param {number | undefined} ohm
 * @param {number} [uncertaintyOhm]
 * @returns {Quantity | undefined}
 */
export function resistance(ohm, uncertaintyOhm) {
  if (ohm === undefined) return undefined;
  const { unit, scale } = resistanceUnit(ohm);
  if (!uncertaintyOhm) return { value: fixed(ohm * scale, decimalsFor(ohm * scale, 4)), unit };
  const digits = Number(uncertaintyOhm.toExponential()[0]) < 3 ? 2 : 1;
  const decimals = Math.min(decimalsFor(uncertaintyOhm * scale, digits), decimalsFor(ohm * scale, 6));
  const uncertainty = Math.max(uncertaintyOhm * scale, 10 ** -decimals);
  return { value: fixed(ohm * scale, decimals), unit, uncertainty: fixed(uncertainty, decimals) };
}

/** @param {number | undefined} hz @returns {Quantity | undefined} */
export function frequency(hz) {
  if (hz === undefined) return undefined;
  const [value, unit] = hz < 999.5 ? [hz, "Hz"] : [hz / 1000, "kHz"];
  return { value: fixed(value, decimalsFor(value, 3)), unit };
}

/** @param {number | undefined} volts @returns {Quantity | undefined} */
export function voltage(volts) {
  return volts === undefined ? undefined : { value: fixed(volts, 3), unit: "V" };
}

/** A level of noise. @param {number | undefined} volts @returns {Quantity | undefined} */
export function smallVoltage(volts, digits = 2) {
  if (volts === undefined) return undefined;
  const rounded = Number(volts.toPrecision(digits));
  const thousands = [1, 1e-3, 1e-6, 0].findIndex((least) => rounded >= least);
  const value = rounded * 1000 ** thousands;
  return { value: fixed(value, decimalsFor(value, digits)), unit: ["V", "mV", "µV", "nV"][thousands] };
}

/** How far Rs moves for a nanohenry, with its sign. @param {number} ohm */
export function perNanohenry(ohm) {
  return `${ohm > 0 ? "+" : ""}${fixed(ohm * 1e6, decimalsFor(ohm * 1e6, 2))} µΩ`;
}

/** @param {Quantity | undefined} quantity */
export function text(quantity) {
  if (!quantity) return "–";
  return `${quantity.value}${quantity.uncertainty ? ` ± ${quantity.uncertainty}` : ""} ${quantity.unit}`;
}

/** The time of day, with the date unless it is today. @param {string} instant */
export function moment(instant) {
  const date = new Date(instant);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : "short", timeStyle: "medium" });
}

/** @param {string} status */
export function statusName(status) {
  return status === "ok" ? "OK" : status[0].toUpperCase() + status.slice(1).replaceAll("_", " ");
}

/** @param {string} instant */
export function day(instant) {
  return new Date(instant).toLocaleDateString(undefined, { dateStyle: "medium" });
}

/** @param {number} share */
export function percent(share) {
  return `${String(Number((share * 100).toPrecision(2))).replace("-", "−")} %`;
}

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 0.9995 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(2)} s`;
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** As in "est. 4.41 ± 0.12 Ah", with the interval rounded up to two digits. Empty for none. @param {CapacityEstimate} of */
export function estimate({ estimated_capacity_ah: ah, estimated_capacity_uncertainty_ah: halfWidth }) {
  if (ah === undefined || halfWidth === undefined) return "";
  const decimals = Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(halfWidth))));
  const roundedUp = Math.ceil(halfWidth * 10 ** decimals - 1e-9) / 10 ** decimals;
  return `est. ${ah.toFixed(decimals)} ± ${roundedUp.toFixed(decimals)} Ah`;
}

/**
 * Rs, or else what a meter without Rs gave, named for what it is.
 * @param {{status?: string, rs_ohm?: number, rs_uncertainty_ohm?: number, r_1khz_ohm?: number}} reading
 */
export function mainResistance({ status, rs_ohm, rs_uncertainty_ohm, r_1khz_ohm }) {
  return status === "ok" && rs_ohm === undefined && r_1khz_ohm !== undefined
    ? `${text(resistance(r_1khz_ohm))} at 1 kHz, not Rs`
    : text(resistance(rs_ohm, rs_uncertainty_ohm));
}

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G"];

/**
 * Any quantity, to the place of its uncertainty's second digit, or to three digits. Only a simple unit takes a prefix.
 * @param {number} value @param {string} unit @param {number} [uncertainty]
 */
export function withPrefix(value, unit, uncertainty) {
  const thousands = /^\p{L}$/u.test(unit) && value ? Math.floor(Math.log10(Math.abs(value) * 1.0005) / 3) : 0;
  const step = Math.max(-4, Math.min(3, thousands));
  const [scaled, doubt] = [value / 1000 ** step, (uncertainty ?? 0) / 1000 ** step];
  const own = decimalsFor(scaled, 3);
  const vague = doubt > 10 * Math.abs(scaled);
  const decimals = Math.min(doubt && !vague ? Math.min(decimalsFor(doubt, 2), own + 3) : own, 20);
  const spread = vague
    ? Number(doubt.toPrecision(1)).toExponential()
    : fixed(Math.max(doubt, 10 ** -decimals), decimals);
  return `${fixed(scaled, decimals)}${doubt ? ` ± ${spread}` : ""} ${PREFIXES[step + 4]}${unit}`.trim();
}
