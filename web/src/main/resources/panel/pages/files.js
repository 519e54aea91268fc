import { html, useMemo, useRef, useState } from "../lib/ui.js";
import { COLOURS, addFiles, clearFiles, plotted, resultName, uploads } from "../lib/files.js";
import { AnalysisCard } from "../components/analysis.js";
import { Card, Empty, Segmented } from "../components/basics.js";
import { FileDetails } from "../components/file-details.js";
import { FileTable } from "../components/file-table.js";
import { Bode } from "../plots/bode.js";
import { Nyquist } from "../plots/nyquist.js";
import { Residuals } from "../plots/residuals.js";
import { Bursts } from "../plots/waveform.js";

/** Spectra are those that are ticked. The waveform is that of the chosen row. @param {{result?: FileResult}} props */
function FilePlots({ result }) {
  const traces = plotted.use();
  const [view, setView] = useState("Nyquist");
  const tested = useMemo(() => traces.filter((trace) => trace.measurement.kramers_kronig), [traces]);
  const drawn = { Waveform: [], Residuals: tested }[view] ?? traces;

  function content() {
    if (view === "Waveform") {
      return result?.bursts
        ? html`<${Bursts} bursts=${result.bursts} />`
        : html`<${Empty}>Choose the row of a capture to see its samples.<//>`;
    }
    if (!traces.length) return html`<${Empty}>Tick up to ${COLOURS.length} results to overlay their spectra.<//>`;
    if (!drawn.length) return html`<${Empty}>The Kramers-Kronig test needs ten points over a decade and a half.<//>`;
    return html`<${{ Nyquist, Bode, Residuals }[view]} traces=${drawn} />`;
  }

  const views = html`<${Segmented}
    label="View"
    options=${["Nyquist", "Bode", "Residuals", "Waveform"]}
    value=${view}
    onChange=${setView}
  />`;
  return html`<${Card} title="Impedance" class="plots" actions=${views}>
    ${content()}
    <ul class="legend">
      ${drawn.map(({ upload, measurement, colour }) => html`<li class="trace-${colour}"><bdi>${resultName(upload, measurement)}</bdi></li>`)}
    </ul>
  <//>`;
}

export function FilesPage() {
  const all = uploads.use();
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  // A choice lasts until more files arrive, and then the first of those is shown.
  const [choice, setChoice] = useState({ key: -1, index: 1, newest: -1 });
  const chosen = choice.newest === all[0]?.key ? all.find((each) => each.key === choice.key) : undefined;
  const upload = chosen ?? all[0];
  const result = upload?.results?.[chosen ? choice.index - 1 : 0] ?? upload?.results?.[0];
  const waiting = all.filter((each) => !each.results && !each.error).length;

  /** @param {{currentTarget: HTMLInputElement}} event */
  function onChange({ currentTarget: input }) {
    if (input.files) addFiles(input.files);
    input.value = "";
  }
  /** @param {number} key @param {number} index */
  const onShow = (key, index) => setChoice({ key, index, newest: all[0].key });
  const tools = html`
    <span class="muted" role="status">${waiting > 0 && `Read ${all.length - waiting} of ${all.length}`}</span>
    <button id="clear-files" disabled=${!all.length} onClick=${clearFiles}>Clear</button>
    <button class="primary" onClick=${() => picker.current?.click()}>Choose files</button>
    <input id="files" type="file" multiple hidden ref=${picker} onChange=${onChange} />
  `;
  return html`
    <div class="file-list">
      <${Card} title="Files" class="files" actions=${tools}>
        ${
          upload
            ? html`<${FileTable} uploads=${all} shown=${{ upload, index: result?.index ?? 1 }} onShow=${onShow} />`
            : html`<${Empty}
                >Drop EIS spectra or oscilloscope captures anywhere on the panel. They are read, and not stored.<//
              >`
        }
      <//>
      ${upload && html`<${FileDetails} key="${upload.key}.${result?.index}" upload=${upload} result=${result} />`}
    </div>
    <${FilePlots} result=${result} />
    ${
      upload &&
      html`<${AnalysisCard}
        subject=${result}
        name=${result && resultName(upload, result)}
        upload=${upload}
        uploads=${all}
      />`
    }
  `;
}
