import { html, useRef } from "../lib/ui.js";
import { inPanelWords } from "../lib/advice.js";
import { apiUrl, request, useResource } from "../lib/api.js";
import { reloadLots, useLive } from "../lib/lots.js";
import { operator } from "../lib/operator.js";
import { shared } from "../lib/shared.js";
import { Card, Choice, Empty, Field, Notice } from "../components/basics.js";
import { PackPlan } from "../components/pack-plan.js";
import { SavedPacks } from "../components/saved-packs.js";

const wish = shared({
  file: /** @type {File | undefined} */ (undefined),
  lot: "",
  grades: "",
  series: "",
  parallel: "",
  boundPercent: "",
  rsOnly: false,
  useEstimates: false,
  chemistry: "",
  cellsInSeries: "",
  allowed: "",
});
/** @typedef {{url: string, body?: Blob, source: string}} Question kept, so that a save asks for the very plan shown */
const answer = shared(/** @type {{busy?: boolean, error?: string, plan?: Plan, question?: Question}} */ ({}));

const CHEMISTRIES = [
  ["", "From the cells"],
  ["li_ion", "Li-ion"],
  ["lfp", "LFP"],
  ["lto", "LTO"],
  ["na_ion", "Na-ion"],
  ["nimh", "NiMH"],
  ["lead_acid", "Lead-acid"],
];

/** @param {Partial<ReturnType<typeof wish.get>>} change */
const choose = (change) => wish.set({ ...wish.get(), ...change });

/** @param {File | undefined} file */
export const chooseCells = (file) => choose({ file, lot: "", grades: "", allowed: "" });

/** @param {string} name @param {string} value */
const more = (name, value) => `&${name}=${encodeURIComponent(value)}`;

/** @returns {Promise<Question>} */
async function fromForm() {
  const { file, lot, grades, series, parallel, boundPercent, rsOnly, useEstimates, chemistry, cellsInSeries } =
    wish.get();
  if (!file && !lot) throw new Error("Choose a file of cells, or name a lot.");
  const cells = await file?.arrayBuffer().catch(() => {
    throw new Error("The file has changed or moved. Choose it again.");
  });
  const url = apiUrl("/packs", {
    lot,
    series,
    parallel,
    max_rs_spread: boundPercent && String(Number(boundPercent.replace(",", ".")) / 100),
    rs_only: rsOnly ? "true" : "",
    use_estimates: useEstimates ? "true" : "",
    chemistry,
    cells_in_series: cellsInSeries,
  });
  /** @param {string} name @param {string} list */
  const each = (name, list) =>
    list
      .split(",")
      .map((item) => item.trim() && more(name, item.trim()))
      .join("");
  return {
    url: url + each("grade", grades) + each("allow", wish.get().allowed),
    body: cells && new Blob([cells]),
    source: file?.name ?? lot,
  };
}

async function match() {
  if (answer.get().busy) return;
  answer.set({ busy: true });
  answer.set(
    await fromForm()
      .then(async (question) => ({ question, plan: await request("POST", question.url, question.body) }))
      .catch((failure) => ({ error: failure.message })),
  );
}

/** @param {Event} event */
function onSubmit(event) {
  event.preventDefault();
  match();
}

/** @param {string} id */
function allow(id) {
  choose({ allowed: [wish.get().allowed, id].filter(Boolean).join(", ") });
  match();
}

/** @param {string} name */
async function save(name) {
  const { plan, question } = answer.get();
  if (!plan || !question) return;
  const url =
    question.url + more("save", name) + more("fingerprint", plan.fingerprint) + more("operator", operator.get());
  answer.set({ question, plan: await request("POST", url, question.body) });
  reloadLots();
}

/** @param {string} name */
function forget(name) {
  if (answer.get().plan?.saved_as === name) answer.set({});
}

function PackForm() {
  const { file, lot, grades, series, parallel, boundPercent, rsOnly, useEstimates, chemistry, cellsInSeries, allowed } =
    wish.use();
  const { busy, error } = answer.use();
  const lots = /** @type {{name: string}[]} */ (useResource(apiUrl("/lots")).data?.lots ?? []);
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  const count = { required: true, pattern: "[0-9]+", title: "A whole number", inputmode: "numeric" };

  /** @param {{currentTarget: HTMLInputElement}} event */
  function onFile({ currentTarget: input }) {
    chooseCells(input.files?.[0]);
    input.value = "";
    document.getElementById("series")?.focus();
  }
  return html`<${Card} title="Plan a pack" class="pack-form">
    <form onSubmit=${onSubmit}>
      <div class="field">
        <span class="label">Cells</span>
        <button type="button" onClick=${() => picker.current?.click()}>
          <bdi>${file?.name ?? "Choose a file"}</bdi>
        </button>
        <input id="pack-file" type="file" hidden ref=${picker} onChange=${onFile} />
      </div>
      <${Field}
        id="pack-lot"
        list="pack-lots"
        label="Or a lot"
        words
        value=${lot}
        onInput=${(/** @type {string} */ lot) => choose({ lot, file: undefined, allowed: "" })}
      />
      <${Field}
        id="pack-grades"
        label="Grades, with commas"
        words
        placeholder="All but rejects"
        value=${grades}
        onInput=${(/** @type {string} */ grades) => choose({ grades })}
      />
      <${Field}
        id="series"
        label="Groups in series"
        value=${series}
        onInput=${(/** @type {string} */ series) => choose({ series })}
        ...${count}
      />
      <${Field}
        id="parallel"
        label="Cells in parallel"
        value=${parallel}
        onInput=${(/** @type {string} */ parallel) => choose({ parallel })}
        ...${count}
      />
      <${Field}
        label="Max Rs spread inside, %"
        placeholder="No bound"
        pattern="[0-9]*[.,]?[0-9]+"
        title="A percentage, such as 15"
        value=${boundPercent}
        onInput=${(/** @type {string} */ boundPercent) => choose({ boundPercent })}
      />
      <${Choice}
        id="pack-chemistry"
        label="Chemistry"
        options=${CHEMISTRIES}
        value=${chemistry}
        onChange=${(/** @type {string} */ chemistry) => choose({ chemistry })}
      />
      <${Field}
        label="Cells in each module"
        placeholder="From the cells"
        value=${cellsInSeries}
        onInput=${(/** @type {string} */ cellsInSeries) => choose({ cellsInSeries })}
        ...${{ ...count, required: false }}
      />
      <${Field}
        id="pack-allowed"
        label="Allow cells, with commas"
        words
        placeholder="None"
        value=${allowed}
        onInput=${(/** @type {string} */ allowed) => choose({ allowed })}
      />
      <label class="switch"
        ><input type="checkbox" checked=${rsOnly} onChange=${() => choose({ rsOnly: !rsOnly })} />Rs alone</label
      >
      <label class="switch" title="A cell with no measured capacity counts by its estimate's lower bound"
        ><input
          id="pack-estimates"
          type="checkbox"
          checked=${useEstimates}
          onChange=${() => choose({ useEstimates: !useEstimates })}
        />Use estimates</label
      >
      <button class="primary" aria-disabled=${busy}>${busy ? "Matching…" : "Match"}</button>
      <datalist id="pack-lots">${lots.map(({ name }) => html`<option value=${name} />`)}</datalist>
    </form>
    ${error && html`<${Notice} tone="bad">${inPanelWords(error)}<//>`}
  <//>`;
}

export function PacksPage() {
  const { busy, plan, question } = answer.use();
  const packs = /** @type {SavedPack[]} */ (useLive(apiUrl("/packs")).data?.packs ?? []);
  const since = (packs.find((pack) => pack.name === plan?.saved_as)?.warnings ?? []).filter(
    (warning) => !plan?.warnings.includes(warning),
  );
  const advice =
    "A file is CSV or xlsx, with the columns cell_id, rs_mohm or IR and, if known, capacity_mah and voltage_v.";
  return html`
    <${PackForm} />
    ${since.length > 0 && html`<${Card} title="This pack now" class="wide">${since.map((warning) => html`<${Notice} tone="bad">${warning}<//>`)}<//>`}
    ${plan ? html`<${PackPlan} plan=${plan} source=${question?.source} onAllow=${allow} onSave=${save} />` : html`<${Empty}><span role="status">${busy ? "Matching…" : advice}</span><//>`}
    <${SavedPacks} packs=${packs} onTakenApart=${forget} />
  `;
}
