import { html, useEffect, useState } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { useAction } from "../lib/action.js";
import { analyseFile, saveTable } from "../lib/analyses.js";
import { counted, percent, withPrefix } from "../lib/format.js";
import { Table, parameterText, peakResistance } from "./analysis-values.js";
import { Icon, Notice, OutcomeNotice, StatusBadge } from "./basics.js";

/** @typedef {import("../lib/analyses.js").Kind} Kind */

const TABLES = /** @type {const} */ ({
  circuit: [["circuits", "Values"]],
  relaxation: [
    ["peaks", "Peaks"],
    ["distributions", "Distribution"],
  ],
});

/** @param {{kind: Kind, analyses: Analysis[]}} props */
export function TableDownloads({ kind, analyses }) {
  const [outcome, act] = useAction();
  return html`
    <div class="downloads" role="group" aria-label="Download as CSV">
      ${TABLES[kind].map(
        ([table, title]) =>
          html`<button value=${table} onClick=${() => act(() => saveTable(table, analyses))}>
            <${Icon} name="download" />${title}
          </button>`,
      )}
    </div>
    <${OutcomeNotice} outcome=${outcome} />
  `;
}

/** @param {Analysis} analysis */
function findings({ message, circuit, parameters = {}, peaks = [] }) {
  if (message) return inPanelWords(message);
  const values = Object.entries(parameters).filter(([name]) => /^R\d+$/.test(name));
  const resistances = values.map(
    ([name, each]) => `${name} ${each.identified ? parameterText(each) : "not identified"}`,
  );
  const hills = peaks.map(
    (peak) => `${peakResistance(peak)} at ${peak.edge ? "the edge" : withPrefix(peak.tau_s, "s")}`,
  );
  return circuit ? `${circuit}: ${resistances.join(", ")}` : hills.join(", ") || "No peak";
}

/** @param {Analysis} analysis @param {Analysis[]} all */
function row(analysis, all) {
  const { file, index, label, status, simulated, warnings = [], rms_residual } = analysis;
  const several = all.some((other) => other.file === file && other.index !== index);
  return [
    html`<bdi>${several ? `${file} · ${label ?? index}` : file}</bdi>`,
    html`<${StatusBadge} status=${status} /> ${simulated && html`<span class="badge simulated">Simulated</span>`}
      ${warnings.length > 0 && html`<span class="badge warn" title=${warnings.map(inPanelWords).join("\n")}>${counted(warnings.length, "warning")}</span>`}`,
    rms_residual === undefined ? "–" : percent(rms_residual),
    findings(analysis),
  ];
}

/**
 * Analyses every listed file, one at a time, and starts again when the list or the circuit changes.
 * @param {{kind: Kind, circuit: string, uploads: import("../lib/files.js").Upload[]}} props
 */
export function AnalysisBatch({ kind, circuit, uploads }) {
  const [files, setFiles] = useState(/** @type {Analysis[][]} */ ([]));
  useEffect(() => {
    let wanted = true;
    setFiles([]);
    (async () => {
      for (const upload of uploads) {
        /** @param {string} status @param {string} message */
        const failed = (status, message) => [{ file: upload.file.name, status, message }];
        const results = upload.error
          ? failed("unreadable", upload.error)
          : await analyseFile(kind, circuit, upload).catch((error) => failed("not_fitted", error.message));
        if (!wanted) return;
        setFiles((earlier) => [...earlier, results]);
      }
    })();
    return () => (wanted = false);
  }, [kind, circuit, uploads]);
  const analyses = files.flat();
  const circuits = new Set(analyses.flatMap((analysis) => analysis.circuit ?? []));
  return html`
    ${circuits.size > 1 && html`<${Notice} tone="warn">These got different circuits, so their values do not compare. To compare them, choose one circuit.<//>`}
    <${Table}
      id="batch"
      headings=${["File", "Status", "Residual", kind === "circuit" ? "Circuit and resistances" : "Peaks"]}
      rows=${analyses.map((analysis) => row(analysis, analyses))}
    />
    ${
      files.length < uploads.length
        ? html`<p class="muted" role="status">Done ${files.length} of ${uploads.length}</p>`
        : html`<${TableDownloads} kind=${kind} analyses=${analyses} />`
    }
  `;
}
