import { counted } from "../../core/format.ts";
import { QUARTER_TURNS, rectangle } from "../../core/job/data.ts";
import { numberedAfter, withItems } from "../../core/job/edits.ts";
import { materialsOf } from "../../core/job/materials.ts";
import type { JobStore } from "../job-store.ts";
import { button, el, keepRows } from "../ui/dom.ts";
import { rotationsField } from "../ui/job-fields.ts";
import type { LitPart } from "./lit-part.ts";
import { PartRow } from "./part-row.ts";
import { MATERIAL_LIST } from "./part-settings.ts";

/** More rows at once would slow every edit, so the rest are made as the list is scrolled. */
const PAGE = 100;

export function partsPanel(store: JobStore, lit: LitPart): HTMLElement {
  const [total, materials] = [el("p", { className: "hint" }), el("datalist", { id: MATERIAL_LIST })];
  const onscroll = (): void => {
    if (list.scrollHeight - list.scrollTop < 2 * list.clientHeight) listUpTo(listed);
  };
  const list = el("ul", { className: "rows parts", onscroll });
  const rows: PartRow[] = [];
  const showRows = keepRows(list, (index) => {
    rows[index] = new PartRow(store, index, lit);
    return rows[index];
  });
  let listed = PAGE;

  function show(): void {
    const { data } = store.current;
    const pieces = data.items.reduce((sum, { demand }) => sum + demand, 0);
    total.textContent = `${counted(pieces, "piece")} of ${counted(data.items.length, "part")}`;
    materials.replaceChildren(
      ...materialsOf(data)
        .filter(Boolean)
        .map((value) => el("option", { value })),
    );
    showRows(Math.min(data.items.length, listed));
  }

  function listUpTo(part: number): void {
    if (part < listed || part >= store.current.data.items.length) return;
    listed = part + PAGE;
    show();
  }

  function addRectangle(): void {
    const { data, width } = store.current;
    const [side, index] = [10 ** Math.floor(Math.log10(width / 4)), data.items.length];
    const item = {
      id: 0,
      name: `rectangle ${index + 1}`,
      demand: 1,
      material: data.items.at(-1)?.material,
      allowed_orientations: QUARTER_TURNS,
      shape: rectangle(2 * side, side),
    };
    if (!store.edit((job) => withItems(job, numberedAfter(job.items, [item])))) return;
    listUpTo(index);
    rows[index]?.open();
    rows[index]?.element.querySelector<HTMLInputElement>("input[aria-label=Length]")?.select();
    rows[index]?.element.scrollIntoView({ block: "nearest" });
  }

  lit.onChange(() => {
    list.querySelector(".lit")?.classList.remove("lit");
    listUpTo(lit.part ?? 0);
    const row = rows[lit.part ?? -1]?.element;
    row?.classList.add("lit");
    // Only the list scrolls, and never under a pointer or a focus that is in it.
    if (!row || list.matches(":hover, :focus-within")) return;
    list.scrollTop = Math.min(
      row.offsetTop,
      Math.max(list.scrollTop, row.offsetTop + row.offsetHeight - list.clientHeight),
    );
  });
  store.onChange((isAnother) => {
    if (!isAnother) return;
    listed = PAGE;
    lit.light(undefined);
    showRows(0);
  });
  store.render(show);
  const add = button("Add a rectangle", addRectangle);
  const heading = el("div", { className: "apart" }, el("h2", {}, "Parts"), total);
  return el("section", { className: "stack parts-panel" }, heading, list, add, rotationsField(store), materials);
}
