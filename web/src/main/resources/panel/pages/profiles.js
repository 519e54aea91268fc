import { html, useLayoutEffect, useRef, useState } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { apiUrl, request } from "../lib/api.js";
import { workingLot } from "../lib/line.js";
import { lotUrl, profileTitle, reloadLots, useLive, useLots, useProfiles } from "../lib/lots.js";
import { shared } from "../lib/shared.js";
import { Card, Choice, Empty, OutcomeNotice, Segmented } from "../components/basics.js";

/** @typedef {{text: string, from?: Profile, edited?: boolean}} Draft */

/** It outlives the page, so that a look at a lot costs no typing. */
const draft = shared(/** @type {Draft | undefined} */ (undefined));

/** @param {Draft} next */
function replaceDraft(next) {
  if (!draft.get()?.edited || confirm("Discard the changes that are not saved?")) draft.set(next);
}

export const hasUnsavedProfile = () => Boolean(draft.get()?.edited);

/** Puts a file's text in the editor. Nothing is saved. @param {File} file */
export async function openProfile(file) {
  const text = await file.text().catch(() => "# The file has changed or moved. Drop it again.");
  draft.set({ text: text.replace(/\r\n?/g, "\n"), edited: true });
}

/** @param {Profile} profile @returns {Draft} */
const draftOf = (profile) => ({ text: profile.toml, from: profile });

/** @param {{profile: Profile}} props */
function Versions({ profile }) {
  /** @type {Profile[]} */
  const versions = useLive(apiUrl(`/profiles/${encodeURIComponent(profile.name)}`)).data?.versions ?? [];
  const title = (/** @type {Profile} */ { version }) => `v${version}`;
  /** @param {string} chosen */
  const open = (chosen) => replaceDraft(draftOf(versions.find((each) => title(each) === chosen) ?? profile));
  return html`<${Segmented}
    label="Version"
    options=${versions.map(title).reverse()}
    value=${title(profile)}
    onChange=${open}
  />`;
}

/** @param {{present: Draft}} props */
function Editor({ present }) {
  const { text, from, edited } = present;
  const area = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const [wrong, setWrong] = useState({ text: "", line: 0, words: "" });
  const [saved, setSaved] = useState({ text: "", words: "" });
  const lines = text.split("\n");
  const error = wrong.text === text && wrong.words ? wrong : undefined;
  useLayoutEffect(() => {
    if (!wrong.line) return;
    const start = lines.slice(0, wrong.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
    area.current?.focus();
    area.current?.setSelectionRange(start, start);
  }, [wrong]);

  const save = () =>
    request("POST", apiUrl("/profiles"), { toml: text }).then(
      (profile) => {
        if (draft.get()?.text === text) draft.set(draftOf(profile));
        setWrong({ text: "", line: 0, words: "" });
        setSaved({ text, words: `Saved as ${profileTitle(profile)}. A lot keeps its version until you regrade it.` });
        reloadLots();
      },
      (refusal) => setWrong({ text, line: refusal.cause?.line ?? 0, words: refusal.message }),
    );
  /** @param {KeyboardEvent} event */
  const onKeyDown = (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && void save();
  /** @param {{currentTarget: HTMLTextAreaElement}} event */
  const onInput = (event) => draft.set({ text: event.currentTarget.value, from, edited: true });

  const done = saved.words && saved.text === text && !edited ? { tone: "good", words: saved.words } : undefined;
  const actions = html`
    ${(edited || !from) && html`<span class="badge warn">Not saved</span>`}
    ${from && html`<${Versions} profile=${from} />`}
    <button id="save-profile" class="primary" onClick=${save}>Save <kbd>Ctrl Enter</kbd></button>
  `;
  return html`<${Card} title=${from?.name ?? "New profile"} class="profile" actions=${actions}>
    <${OutcomeNotice} outcome=${error ? { tone: "bad", words: error.words } : done} />
    <div class="editor">
      <div class="lines" aria-hidden="true">
        ${lines.map((_, index) => html`<div class=${index + 1 === error?.line ? "wrong" : undefined}>${index + 1}</div>`)}
      </div>
      <textarea
        id="toml"
        ref=${area}
        aria-label="Profile in TOML"
        aria-invalid=${Boolean(error)}
        wrap="off"
        spellcheck=${false}
        rows=${Math.max(16, lines.length + 1)}
        value=${text}
        onInput=${onInput}
        onKeyDown=${onKeyDown}
      />
    </div>
    <p class="muted">
      A grade takes min_ and max_ limits on rs_mohm, r_1khz_mohm, voltage_v and capacity_ah, or on rs_ratio once
      new_rs_mohm stands under the name. A [temperature] table takes reference_c and coefficient_percent_per_c.
      Estimates count only with estimated_capacity = "lower-bound" or "borderline" under the name. Another name makes
      another profile.
    </p>
  <//>`;
}

/** @param {{lots: LotHeading[]}} props */
function Suggest({ lots }) {
  const [chosen, setChosen] = useState(workingLot.get());
  const [outcome, act] = useAction();
  const { name } = lots.find((lot) => lot.name === chosen) ?? lots[0];
  const suggest = async () => replaceDraft({ text: (await request("GET", lotUrl(name, "/suggested-profile"))).toml });
  return html`<${Card} title="Suggest limits" class="suggest">
    <${Choice}
      label="From the lot"
      options=${lots.map((lot) => [lot.name, lot.name])}
      value=${name}
      onChange=${setChosen}
    />
    <button id="suggest" onClick=${() => act(suggest)}>Suggest</button>
    <${OutcomeNotice} outcome=${outcome} />
  <//>`;
}

export function ProfilesPage() {
  const saved = useProfiles();
  const lots = useLots()?.filter((lot) => !lot.archived) ?? [];
  const typed = draft.use();
  if (!saved) return html`<${Empty}>Waiting for the service's profiles…<//>`;
  const { profiles, starter_toml } = saved;
  const present = typed ?? (profiles.length ? draftOf(profiles[0]) : { text: starter_toml });
  const fresh = () => replaceDraft({ text: starter_toml.replace('"Starter"', '""') });
  return html`
    <div class="stack">
      <${Card} title="Profiles" actions=${html`<button id="new-profile" onClick=${fresh}>New</button>`}>
        ${profiles.map(
          (each) =>
            html`<button
              class="option"
              aria-pressed=${each.name === present.from?.name}
              onClick=${() => replaceDraft(draftOf(each))}
            >
              <bdi>${each.name}</bdi> <small>v${each.version}</small>
            </button>`,
        )}
        ${!profiles.length && html`<p class="muted">None is saved yet.</p>`}
      <//>
      ${lots.length > 0 && html`<${Suggest} lots=${lots} />`}
    </div>
    <${Editor} present=${present} />
  `;
}
