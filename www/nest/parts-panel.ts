import { counted } from "../../core/format.ts";
import { QUARTER_TURNS, rectangle } from "../../core/job/data.ts";
import { numberedAfter, withItems } from "../../core/job/edits.ts";
import type { JobStore } from "../job-store.ts";
import { button, el, keepRows, section } from "../ui/dom.ts";
import { rotationsField } from "../ui/job-fields.ts";
import { PartRow } from "./part-row.ts";

/** More rows at once would slow every edit. */
const PAGE = 100;

export function partsPanel(store: JobStore): HTMLElement {
  const [total, list] = [el("p", { className: "hint" }), el("ul", { className: "rows parts" })];
  const showRows = keepRows(list, (index) => new PartRow(store, index));
  let listed = PAGE;
  const more = button("List more parts", () => {
    listed += PAGE;
    show();
  });

  function show(): void {
    const { items } = store.current.data;
    const pieces = items.reduce((sum, { demand }) => sum + demand, 0);
    total.textContent = `${counted(pieces, "piece")} of ${counted(items.length, "part")}`;
    showRows(Math.min(items.length, listed));
    more.hidden = items.length <= listed;
  }

  function addRectangle(): void {
    const { data, width } = store.current;
    const side = 10 ** Math.floor(Math.log10(width / 4));
    const name = `rectangle ${data.items.length + 1}`;
    const item = { id: 0, name, demand: 1, allowed_orientations: QUARTER_TURNS, shape: rectangle(2 * side, side) };
    listed = Math.max(listed, data.items.length + 1);
    if (!store.edit((job) => withItems(job, numberedAfter(job.items, [item])))) return;
    const details = list.lastElementChild?.querySelector("details");
    details?.setAttribute("open", "");
    details?.querySelector<HTMLInputElement>("input[aria-label=Length]")?.select();
    details?.scrollIntoView({ block: "nearest" });
  }

  store.onChange((isAnother) => {
    if (!isAnother) return;
    listed = PAGE;
    showRows(0);
  });
  store.render(show);
  return section("Parts", total, list, more, button("Add a rectangle", addRectangle), rotationsField(store));
}
