// The readers' advice names the command line's options. Here it is turned to the panel's own controls.

const FIELDS = new Map([
  ["sample-rate", "Sample rate"],
  ["part", "Part"],
  ["tones", "Tones"],
  ["current-sign", "Positive current"],
  ["min-voltage", "Lowest voltage"],
  ["max-voltage", "Highest voltage"],
  ["max-duration", "Longest pulse"],
  ["initial-soc", "Initial SOC"],
  ["cell-temperature", "°C, if not logged"],
]);
const CHOOSE = "choose the columns and their units";
const CLAUSE_END = /(: |; |, or |(?<=^(?:If|To) [^,]*), )/;
/** What stands in quotes is the file's own text. */
const QUOTED = /"[^"]*"/g;

/** The first clause that names the option says what to do instead. Further ones go, unless they offer another option. @param {string} sentence */
function withoutColumns(sentence) {
  const parts = ["", ...sentence.replace(/\.$/, "").split(CLAUSE_END)];
  let reworded = "";
  let chosen = false;
  for (let index = 0; index < parts.length; index += 2) {
    const [joint, clause] = parts.slice(index);
    const names = clause.includes("--columns");
    if (!chosen) reworded += joint + (names ? CHOOSE : clause);
    else if (!names && clause.includes("--")) reworded += joint + clause;
    chosen ||= names;
  }
  return `${reworded[0].toUpperCase()}${reworded.slice(1)}.`;
}

/** @param {string} message */
export function inPanelWords(message) {
  const quoted = [...(message.match(QUOTED) ?? [])];
  return message
    .replace(QUOTED, (text) => `"${quoted.indexOf(text)}"`)
    .replace(/--columns(?= (names|puts|needs|gives|says|has|is)\b)|^--columns(?=:)/g, "your choice")
    .replace(/name it with --part/g, "choose it as the “Part” where you choose the columns")
    .replace(/(^|\. )your choice/g, "$1Your choice")
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => sentence.includes("--columns") || !/\ba colon\b/.test(sentence))
    .map((sentence) => (sentence.includes("--columns") ? withoutColumns(sentence) : sentence))
    .join(" ")
    .replace(/ \(--[a-z-]+\)| charge-positive or discharge-positive/g, "")
    .replace(/(?<=^|[ (])--([a-z][a-z-]*)/g, (_, name) => `“${FIELDS.get(name) ?? name.replaceAll("-", " ")}”`)
    .replace(/"(\d+)"/g, (_, index) => quoted[index]);
}
