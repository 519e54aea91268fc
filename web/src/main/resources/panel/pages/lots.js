import { html, useState } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { request } from "../lib/api.js";
import { counted, day } from "../lib/format.js";
import { importCapacities } from "../lib/imports.js";
import { handsFree, workOn, workingLot } from "../lib/line.js";
import { lotUrl, profileTitle, rsLimits, useLive, useLots, useProfiles } from "../lib/lots.js";
import { signed } from "../lib/operator.js";
import { Card, Choice, Empty, Icon, Notice, OutcomeNotice } from "../components/basics.js";
import { CellHistory } from "../components/cell-history.js";
import { CapacityEstimates } from "../components/estimates.js";
import { CellTable, Spread } from "../components/grades.js";
import { LotDetails } from "../components/lot-details.js";
import { CapacityPlot } from "../plots/capacity.js";

const PAGE_SIZE = 50;
const OUTPUTS = { "cells.csv": "CSV", "cells.xlsx": "Excel", "report.html": "Report", "labels.html": "Labels" };

/** @param {{lot: Lot}} props */
function Tools({ lot }) {
  const profiles = useProfiles()?.profiles ?? [];
  const [profile, setProfile] = useState(lot.profile.name);
  const [addUnknown, setAddUnknown] = useState(false);
  const [outcome, act] = useAction();

  /** @returns {Promise<import("../lib/action.js").Outcome>} */
  async function regrade() {
    const regraded = await request("POST", lotUrl(lot.name, "/regrade"), signed({ profile }));
    return { tone: "good", words: `Regraded by ${profileTitle(regraded.profile)}. Nothing was measured again.` };
  }
  /** @param {{currentTarget: HTMLInputElement}} event */
  function importFile({ currentTarget: input }) {
    const file = input.files?.[0];
    input.value = "";
    if (file) act(() => importCapacities(file, lot.name, addUnknown));
  }

  const summary = [lot.cell_type?.label, `Graded by ${profileTitle(lot.profile)}`, rsLimits(lot.profile)]
    .filter(Boolean)
    .join(". ");
  return html`
    <p class="muted"><bdi>${summary}</bdi></p>
    <div class="toolbar">
      <${Choice}
        id="regrade-profile"
        label="Regrade by"
        options=${profiles.map((each) => [each.name, profileTitle(each)])}
        value=${profile}
        onChange=${setProfile}
      />
      <button id="regrade" onClick=${() => act(regrade)}>Regrade</button>
      <label class="button file-button">
        <${Icon} name="upload" />Import capacities and notes
        <input id="import-facts" type="file" onChange=${importFile} />
      </label>
      <label class="switch"
        ><input type="checkbox" checked=${addUnknown} onChange=${() => setAddUnknown(!addUnknown)} />Also of untested
        cells</label
      >
      <span class="spacer" />
      ${Object.entries(OUTPUTS).map(([file, title]) =>
        file.endsWith(".html")
          ? html`<a class="button output" href=${lotUrl(lot.name, `/${file}`)} target="_blank">${title}</a>`
          : html`<a class="button output" href=${lotUrl(lot.name, `/${file}`)} download
              ><${Icon} name="download" />${title}</a
            >`,
      )}
    </div>
    <${OutcomeNotice} outcome=${outcome} />
  `;
}

/** @param {{lot: Lot, cells: LotCell[]}} props */
function Cells({ lot, cells }) {
  const [{ search, page }, setView] = useState({ search: "", page: 0 });
  const [opened, setOpened] = useState("");
  const found = cells.filter((cell) =>
    [cell.cell_id, ...(cell.marks ?? []).map((mark) => mark.label)].some((words) =>
      words.toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
  const shown = found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  /** @param {{currentTarget: HTMLInputElement}} event */
  const onInput = (event) => setView({ search: event.currentTarget.value, page: 0 });
  const tools = html`<input
    id="search"
    type="search"
    aria-label="Search by id or mark"
    placeholder="Search by id or mark"
    value=${search}
    onInput=${onInput}
  />`;
  return html`<${Card} title="Cells" class="wide" actions=${tools}>
    ${shown.length ? html`<${CellTable} lot=${lot} cells=${shown} onOpen=${setOpened} />` : html`<${Empty}>No cell to show.<//>`}
    <footer>
      <span class="muted">${counted(found.length, "cell")}. Choose an id to see its history, or to correct it.</span>
      <button disabled=${page === 0} onClick=${() => setView({ search, page: page - 1 })}>Previous</button>
      <button disabled=${(page + 1) * PAGE_SIZE >= found.length} onClick=${() => setView({ search, page: page + 1 })}>
        Next
      </button>
    </footer>
    ${opened && html`<${CellHistory} lot=${lot} cellId=${opened} cells=${cells} onOpen=${setOpened} onClose=${() => setOpened("")} />`}
  <//>`;
}

/** @param {{lots: LotHeading[]}} props */
function Lots({ lots }) {
  const [chosen, setChosen] = useState(workingLot.get());
  const { name } = lots.find((lot) => lot.name === chosen) ?? lots[0];
  /** @type {{data?: Lot, error?: string}} */
  const { data: lot, error } = useLive(lotUrl(name));
  const list = useLive(lotUrl(name, "/cells"));
  /** @type {LotCell[] | undefined} */
  const cells = list.data?.cells;
  const options = lots.map((each) => [
    each.name,
    `${each.name} · ${day(each.created_at)}${each.simulated ? " · simulated" : ""}${each.archived ? " · archived" : ""}`,
  ]);
  const actions = html`
    <${Choice} id="lot" label="Lot" options=${options} value=${name} onChange=${setChosen} />
    ${!handsFree.use() && !lot?.archived && html`<a class="button" href="#/station" onClick=${() => workOn(name)}>Go on grading</a>`}
  `;
  return html`
    <${Card} title=${name} class="wide lot-tools" actions=${actions}>
      ${(error || list.error) && html`<${Notice} tone="bad">${error ?? list.error}<//>`}
      ${lot && html`<${Tools} key=${name} lot=${lot} /><${LotDetails} key=${`${name} details`} lot=${lot} onChanged=${(/** @type {Lot} */ now) => setChosen(now.name)} />`}
    <//>
    ${
      lot &&
      cells &&
      html`
        <${Spread} lot=${lot} />
        <${Card} title="Rs against capacity" class="spread capacity"><${CapacityPlot} lot=${lot} cells=${cells} /><//>
        <${CapacityEstimates} key=${`${name} estimates`} lot=${lot} cells=${cells} />
        <${Cells} key=${name} lot=${lot} cells=${cells} />
      `
    }
  `;
}

export function LotsPage() {
  const lots = useLots();
  if (lots?.length) return html`<${Lots} lots=${[...lots].sort((one, other) => +one.archived - +other.archived)} />`;
  return html`<${Card} title="Lots" actions=${html`<a href="#/station">Begin a lot</a>`}>
    <${Empty}>${lots ? "There is no lot yet." : "Waiting for the service's lots…"}<//>
  <//>`;
}
