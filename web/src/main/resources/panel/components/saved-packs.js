import { html } from "../lib/ui.js";
import { useAction } from "../lib/action.js";
import { apiUrl, request } from "../lib/api.js";
import { reloadLots } from "../lib/lots.js";
import { signed } from "../lib/operator.js";
import { Card, Notice, OutcomeNotice } from "./basics.js";
import { rating, shape } from "./pack-plan.js";

/** @param {{packs: SavedPack[], onTakenApart: (name: string) => void}} props */
export function SavedPacks({ packs, onTakenApart }) {
  const [outcome, run] = useAction();

  /** @param {SavedPack} pack */
  function takeApart({ name, lot }) {
    if (!confirm(`Take ${name} apart? Its cells will be offered for other packs.`)) return;
    run(async () => {
      await request("POST", apiUrl("/packs/take-apart"), signed({ name, lot }));
      reloadLots();
      onTakenApart(name);
      return { tone: "good", words: `Took ${name} apart.` };
    });
  }
  if (!packs.length && !outcome) return null;
  return html`<${Card} title="Saved packs" class="saved-packs">
    <${OutcomeNotice} outcome=${outcome} />
    ${packs.map(
      (pack) =>
        html`<details key=${`${pack.lot}/${pack.name}`}>
          <summary>
            <b><bdi>${pack.name}</bdi></b>
            <span>${shape(pack)} · <bdi>${pack.lot}</bdi></span>
            <span class="muted">${rating(pack)}</span>
            ${pack.simulated && html`<span class="badge simulated">Simulated</span>`}
            ${pack.warnings.length > 0 && html`<span class="badge warn">See its warnings</span>`}
          </summary>
          ${pack.warnings.map((warning) => html`<${Notice} tone="warn">${warning}<//>`)}
          <ol>
            ${pack.groups.map(
              ({ group, cells, estimated_cells }) =>
                html`<li value=${group}>
                  ${cells.map((id) => html`<bdi>${id}${estimated_cells.includes(id) && " (est.)"}</bdi>`)}
                </li>`,
            )}
          </ol>
          <button onClick=${() => takeApart(pack)}>Take apart</button>
        </details>`,
    )}
  <//>`;
}
