import { counted } from "../../../core/format.ts";
import { unlimited } from "../../../core/job/constants.ts";
import { type Bin, isRectangle, priceOf, resized, sizeOf } from "../../../core/job/data.ts";
import { onSheets } from "../../../core/job/edits.ts";
import { isPlainSheet } from "../../../core/job/materials.ts";
import { sizeText } from "../../../core/job/summary.ts";
import type { JobStore } from "../../job-store.ts";
import { button, el } from "../../ui/dom.ts";
import { LengthField, NumberField } from "../../ui/number-field.ts";
import { Thumbnail } from "../../ui/thumbnail.ts";

export interface SheetPlace {
  /** Among all the job's kinds of sheet. */
  kind: number;
  /** Its material has no other. */
  isOnly: boolean;
}

/** One kind of sheet in the list. */
export function sheetRow(
  store: JobStore,
  place: () => SheetPlace,
  onDraw: () => void,
): { element: HTMLElement; show(): void } {
  const change = (edit: (bin: Bin) => Partial<Bin>): boolean =>
    store.edit((data) =>
      onSheets(
        data,
        (data.bins ?? []).map((bin, kind) => (kind === place().kind ? { ...bin, ...edit(bin) } : bin)),
      ),
    );
  const resize = (axis: number) => (side: number) => change(({ shape }) => ({ shape: resized(shape, axis, side) }));
  const sides = ["Sheet length", "Sheet width"].map((label, axis) => new LengthField(label, 1e-9, resize(axis)));
  const count: NumberField = new NumberField(
    "In stock",
    { min: 0, max: unlimited(), isWhole: true, blank: "no limit" },
    undefined,
    () => change(() => ({ stock: count.value ?? unlimited() })),
  );
  const price: NumberField = new NumberField("Price", { min: 0, max: 1e15, blank: "none" }, undefined, () =>
    change(() => ({ cost: price.value, cost_is_area: undefined })),
  );
  const [thumbnail, about] = [new Thumbnail(), el("span", { className: "hint" })];
  const remnant = el("div", { className: "remnant" }, thumbnail.canvas, about);
  const remove = button("Remove", () =>
    store.edit((data) => onSheets(data, (data.bins ?? []).toSpliced(place().kind, 1))),
  );
  const actions = el("div", { className: "buttons even" }, button("Shape and defects…", onDraw), remove);

  function show(): void {
    const [{ data, sheets }, { kind, isOnly }] = [store.current, place()];
    const [bin, sheet] = [data.bins?.[kind], sheets[kind]];
    if (!bin || !sheet) return;
    const [size, zones] = [sizeOf(bin.shape), bin.zones?.length ?? 0];
    for (const [axis, side] of sides.entries()) {
      side.show(data, size[axis] ?? 0);
      side.element.hidden = !isRectangle(bin.shape);
    }
    remnant.hidden = isPlainSheet(bin);
    thumbnail.show(sheet.path, size, "#dddddd");
    about.textContent = `${sizeText(data, ...size)}${zones > 0 ? `, ${counted(zones, "zone")}` : ""}`;
    count.value = bin.stock < unlimited() ? bin.stock : undefined;
    price.value = priceOf(bin);
    remove.hidden = isOnly;
  }
  const fields = el(
    "div",
    { className: "pairs" },
    ...sides.map(({ element }) => element),
    count.element,
    price.element,
  );
  return { element: el("li", { className: "stack" }, remnant, fields, actions), show };
}
