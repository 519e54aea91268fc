import { html } from "../lib/ui.js";

/** A measurement's warning. One about noise names the doctor, for which the Noise page stands here. @param {{words: string}} props */
export function WarningWords({ words }) {
  const parts = words.replaceAll("run `ohmic doctor`", "see `ohmic doctor`").split("`ohmic doctor`");
  return parts.map((part, index) => (index ? html`<a class="in-text" href="#/noise">the Noise page</a>${part}` : part));
}
