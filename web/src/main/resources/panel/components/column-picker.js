import { html, useEffect, useState } from "../lib/ui.js";
import {
  OFFERED,
  columnsValue,
  firstPicks,
  lacking,
  previewOf,
  roleTitle,
  unitOptions,
  withRole,
} from "../lib/columns.js";
import { counted } from "../lib/format.js";
import { Choice } from "./basics.js";

/** @typedef {import("../lib/columns.js").Reader} Reader */
/** @typedef {import("../lib/columns.js").ColumnPick} ColumnPick */
/** @typedef {{key: number, file: File, options: {columns?: string, part?: string}, error?: string}} Item */
/** @typedef {{reader: Reader, item: Item, batch: Item[], onRead: (keys: number[], choice: import("../lib/columns.js").Choice) => void}} Props */

/** The others in the batch that have this layout; absent until all have been compared. @param {Props} props @param {string} layout */
function useAlike({ reader, item, batch }, layout) {
  const [keys, setKeys] = useState(/** @type {number[] | undefined} */ (undefined));
  const others = batch.filter(({ key }) => key !== item.key);
  useEffect(() => {
    let wanted = true;
    (async () => {
      const found = [];
      for (const { key, file } of others) {
        if (!wanted) return;
        const other = await previewOf(reader, file).catch(() => undefined);
        if (other?.layout === layout) found.push(key);
      }
      if (wanted) setKeys(found);
    })();
    return () => (wanted = false);
  }, [layout, others.map(({ key }) => key).join()]);
  return keys && others.filter(({ key }) => keys.includes(key));
}

/** @param {{label: string, options: string[][], value: string, onChange: (value: string) => void}} props */
function List({ label, options, onChange, ...rest }) {
  /** @param {{currentTarget: HTMLSelectElement}} event */
  const chosen = (event) => onChange(event.currentTarget.value);
  return html`<select aria-label=${label} onChange=${chosen} ...${rest}>
    ${options.map(([value, title]) => html`<option key=${value} value=${value}>${title}</option>`)}
  </select>`;
}

/** @param {{reader: Reader, preview: FilePreview, picks: ColumnPick[], onChange: (picks: ColumnPick[]) => void}} props */
function Sheet({ reader, preview, picks, onChange }) {
  /** @param {ColumnPick} pick @param {number} index */
  function lists(pick, index) {
    const roles = [...new Set([...OFFERED[reader], pick.role])].filter(Boolean);
    const units = unitOptions(preview, index, pick);
    return html`<td class=${tint(index)}>
      <${List}
        name="role-${index + 1}"
        label="Column ${index + 1} holds"
        options=${[["", "Skip"], ...roles.map((role) => [role, roleTitle(role)])]}
        value=${pick.role}
        onChange=${(/** @type {string} */ role) => onChange(withRole(preview, picks, index, role))}
      />
      <${List}
        name="unit-${index + 1}"
        label="Unit of column ${index + 1}"
        options=${units}
        value=${pick.unit}
        required=${units.length > 0}
        disabled=${!units.length}
        onChange=${(/** @type {string} */ unit) => onChange(picks.map((each) => (each === pick ? { ...pick, unit } : each)))}
      />
    </td>`;
  }
  /** @param {number} index */
  const tint = (index) => (picks[index].role ? "picked" : undefined);
  return html`<div class="scroll">
    <table>
      <thead>
        <tr class="picks">
          ${picks.map(lists)}
        </tr>
        <tr>
          ${preview.columns.map(({ heading }, index) => html`<th scope="col" class=${tint(index)}><bdi>${heading || `Column ${index + 1}`}</bdi></th>`)}
        </tr>
      </thead>
      <tbody>
        ${preview.rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell, index) => html`<td class=${tint(index)} title=${cell}><bdi>${cell}</bdi></td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** @param {Props & {preview: FilePreview, part: string, onPart: (part: string) => void}} props */
function Form(props) {
  const { reader, item, preview, part, onPart, onRead } = props;
  const given = part === (item.options.part ?? "") ? item.options.columns : undefined;
  const advised = part ? undefined : item.error?.match(/ give --columns (\S+) to read/)?.[1];
  const [picks, setPicks] = useState(() => firstPicks(preview, given || advised));
  const headed = preview.columns.some(({ heading }) => heading);
  // Files with no headings may only look alike.
  const [together, setTogether] = useState(headed);
  // Another file need not have this part.
  const alike = useAlike(props, part ? "" : preview.layout);
  const missing = lacking(reader, preview, picks);
  /** @param {string} columns @param {string} part */
  const read = (columns, part) =>
    onRead(
      [item, ...((together && alike) || [])].map(({ key }) => key),
      { columns, part },
    );
  /** @param {Event} event */
  function onSubmit(event) {
    event.preventDefault();
    if (!missing) read(columnsValue(picks), part);
  }
  const likeness = headed ? "these headings" : "as many columns and no headings";
  const above = [preview.sheet && `Sheet “${preview.sheet}”`, ...preview.title].filter(Boolean);
  const chosen = picks.flatMap(({ role }, index) => (role ? `${roleTitle(role)} in column ${index + 1}` : []));
  return html`<form class="column-picker" aria-label="Columns" onSubmit=${onSubmit}>
    ${
      preview.parts.length > 1 &&
      html`<div class="toolbar">
        <${Choice}
          name="part"
          label="Part"
          options=${[["", "The whole file"], ...preview.parts.map((name) => [name, name])]}
          value=${part}
          onChange=${onPart}
        />
        ${part && html`<button type="button" class="read-part" onClick=${() => read("", part)}>Read this part as it is</button>`}
      </div>`
    }
    ${
      above.length > 0 &&
      html`<ul class="above">
        ${above.map((line) => html`<li><bdi>${line}</bdi></li>`)}
      </ul>`
    }
    <${Sheet} reader=${reader} preview=${preview} picks=${picks} onChange=${setPicks} />
    <p class="muted" role="status">${missing ?? `${chosen.join(", ")}.`}</p>
    <div class="toolbar">
      <button class="primary" disabled=${Boolean(missing)}>Read with these columns</button>
      ${(item.options.columns || item.options.part) && html`<button type="button" class="forget" onClick=${() => read("", "")}>Forget my choice</button>`}
      ${!alike && props.batch.length > 1 && html`<span class="muted">Comparing with the other files…</span>`}
      ${
        alike?.[0] &&
        html`<label class="switch" title=${alike.map(({ file }) => file.name).join("\n")}>
          <input type="checkbox" checked=${together} onChange=${() => setTogether(!together)} />
          ${`Also ${counted(alike.length, "other file")} with ${likeness}`}
        </label>`
      }
    </div>
  </form>`;
}

/** A file's first rows under a list for each column. The choice is given as a value of `columns`. @param {Props} props */
export function ColumnPicker(props) {
  const { reader, item } = props;
  const [part, setPart] = useState(item.options.part ?? "");
  const [answer, setAnswer] = useState(/** @type {{preview?: FilePreview, failure?: Error}} */ ({}));
  useEffect(() => {
    previewOf(reader, item.file, part).then(
      (preview) => setAnswer({ preview }),
      (failure) => setAnswer({ failure }),
    );
  }, [part]);
  /** The form goes until the other part's rows have come. @param {string} other */
  function onPart(other) {
    setAnswer({});
    setPart(other);
  }
  if (answer.preview) return html`<${Form} ...${{ ...props, part, onPart }} preview=${answer.preview} />`;
  const { failure } = answer;
  const refused = /** @type {{status?: number} | undefined} */ (failure?.cause)?.status === 422;
  // Why it cannot be opened at all has been said already.
  if (item.error && (refused || failure?.message === item.error)) return null;
  const words = refused ? "This format has no columns to choose." : failure?.message;
  return html`<p class="muted">${words ?? "Fetching the first rows…"}</p>`;
}
