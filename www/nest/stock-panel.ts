import { counted } from "../../core/format.ts";
import { unlimited } from "../../core/job/constants.ts";
import { type Bin, isRectangle, type JobData, plainSheet, priceOf, resized, sizeOf } from "../../core/job/data.ts";
import { numberedAfter, onRoll, onSheets } from "../../core/job/edits.ts";
import { sizeText } from "../../core/job/summary.ts";
import type { JobStore } from "../job-store.ts";
import type { Shared } from "../shared.ts";
import { button, el, field, filePicker, keepRows, section, select } from "../ui/dom.ts";
import { rollWidthField } from "../ui/job-fields.ts";
import { showError } from "../ui/notices.ts";
import { LengthField, NumberField } from "../ui/number-field.ts";
import { Thumbnail } from "../ui/thumbnail.ts";
import { sawFields } from "./saw-fields.ts";

/** With no index, a new remnant. */
function drawStock(store: JobStore, index?: number): void {
  import("./stock-editor.ts").then(({ StockEditor }) => new StockEditor(store, index)).catch(showError);
}

/** As wide as the present stock, and long enough for every part. */
function withAnotherSheet(data: JobData, width: number): JobData {
  const longest = data.items.reduce((most, { shape }) => Math.max(most, ...sizeOf(shape)), 0) + 2 * (data.margin ?? 0);
  const sheet = plainSheet(width * Math.max(1.5, Math.ceil(longest / width)), width);
  return onSheets(data, numberedAfter(data.bins ?? [], [sheet]));
}

function sheetRow(store: JobStore, index: number): { element: HTMLElement; show(): void } {
  const change = (edit: (bin: Bin) => Partial<Bin>): boolean =>
    store.edit((data) =>
      onSheets(
        data,
        (data.bins ?? []).map((bin, place) => (place === index ? { ...bin, ...edit(bin) } : bin)),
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
  const price: NumberField = new NumberField("Price", { min: 0, max: 1e15, blank: "by area" }, undefined, () =>
    change(() => ({ cost: price.value, cost_is_area: undefined })),
  );
  const [thumbnail, about] = [new Thumbnail(), el("span", { className: "hint" })];
  const remnant = el("div", { className: "remnant" }, thumbnail.canvas, about);
  const remove = button("Remove", () => store.edit((data) => onSheets(data, (data.bins ?? []).toSpliced(index, 1))));
  const actions = el(
    "div",
    { className: "buttons even" },
    button("Shape and defects…", () => drawStock(store, index)),
    remove,
  );

  function show(): void {
    const { data, sheets } = store.current;
    const [bin, sheet] = [data.bins?.[index], sheets[index]];
    if (!bin || !sheet) return;
    const [size, zones] = [sizeOf(bin.shape), bin.zones?.length ?? 0];
    for (const [axis, side] of sides.entries()) {
      side.show(data, size[axis] ?? 0);
      side.element.hidden = !isRectangle(bin.shape);
    }
    remnant.hidden = isRectangle(bin.shape) && zones === 0;
    thumbnail.show(sheet.path, size, "#dddddd");
    about.textContent = `${sizeText(data, ...size)}${zones > 0 ? `, ${counted(zones, "zone")}` : ""}`;
    count.value = bin.stock < unlimited() ? bin.stock : undefined;
    price.value = priceOf(bin);
    // With one size there is no choice for a price to decide.
    price.element.hidden = sheets.length === 1 && price.value === undefined;
    remove.hidden = sheets.length === 1;
  }
  return {
    element: el(
      "li",
      { className: "stack" },
      remnant,
      ...sides.map(({ element }) => element),
      count.element,
      price.element,
      actions,
    ),
    show,
  };
}

export function stockPanel({ store, importer }: Shared): HTMLElement {
  const addSheet = (): boolean => store.edit((data) => withAnotherSheet(data, store.current.width));
  const kind = select(
    [
      ["roll", "A roll"],
      ["sheets", "Sheets"],
    ],
    () => (kind.value === "roll" ? store.edit((data) => onRoll(data, store.current.width)) : addSheet()),
  );
  const list = el("ul", { className: "rows sheets" });
  const showRows = keepRows(list, (index) => sheetRow(store, index));
  const adders = [button("Add a size", addSheet), button("Draw a remnant…", () => drawStock(store))];
  const picker = filePicker("Import a remnant…", (files) => void importer.addStock(files));
  const sheets = el(
    "div",
    { className: "stack" },
    list,
    el("div", { className: "buttons even" }, ...adders),
    ...picker,
  );
  const gapField = (label: string, key: "spacing" | "margin", title: string): HTMLElement => {
    const gap = new LengthField(label, 0, (typed) => store.edit((data) => ({ ...data, [key]: typed })));
    store.render(() => gap.show(store.current.data, store.current.data[key] ?? 0));
    return Object.assign(gap.element, { title });
  };
  store.render(() => {
    const count = store.current.sheets.length;
    [kind.value, sheets.hidden] = [count > 0 ? "sheets" : "roll", count === 0];
    showRows(count);
  });
  return section(
    "Stock",
    field("Cut from", kind),
    rollWidthField(store),
    sheets,
    gapField("Spacing", "spacing", "The least distance between pieces"),
    gapField("Margin", "margin", "The least distance from a piece to the stock’s edges and holes"),
    sawFields(store),
  );
}
