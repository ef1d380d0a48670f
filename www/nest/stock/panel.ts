// The stock of one material at a time, and the settings that hold for all.
import { type JobData, plainSheet, sizeOf } from "../../../core/job/data.ts";
import {
  binsOf,
  materialsOf,
  materialTitle,
  numberedFor,
  rollBin,
  rollWidthOf,
  withBins,
} from "../../../core/job/materials.ts";
import type { JobStore } from "../../job-store.ts";
import type { Shared } from "../../shared.ts";
import { button, el, field, filePicker, keepRows, section, select } from "../../ui/dom.ts";
import { showError } from "../../ui/notices.ts";
import { LengthField } from "../../ui/number-field.ts";
import { withMoreSheets } from "./choices.ts";
import { sawFields } from "./saw-fields.ts";
import { sheetRow } from "./sheet-row.ts";

/** With no kind, a new remnant. */
function drawStock(store: JobStore, material: string, kind?: number): void {
  import("./editor.ts").then(({ StockEditor }) => new StockEditor(store, material, kind)).catch(showError);
}

/** As wide as the present stock, and long enough for every part. */
function withAnotherSheet(data: JobData, material: string, width: number): JobData {
  const longest = data.items.reduce((most, { shape }) => Math.max(most, ...sizeOf(shape)), 0) + 2 * (data.margin ?? 0);
  return withMoreSheets(data, material, [plainSheet(width * Math.max(1.5, Math.ceil(longest / width)), width)]);
}

function withRoll(data: JobData, material: string, width: number): JobData {
  const present = binsOf(data, material).find(({ roll }) => roll);
  const rolls = present ? [{ ...rollBin(width), id: present.id }] : numberedFor(data, [rollBin(width)]);
  return { ...withBins(data, material, rolls), fill: undefined };
}

function gapField(store: JobStore, label: string, key: "spacing" | "margin", title: string): HTMLElement {
  const gap = new LengthField(label, 0, (typed) => store.edit((data) => ({ ...data, [key]: typed })));
  store.render(() => gap.show(store.current.data, store.current.data[key] ?? 0));
  return Object.assign(gap.element, { title });
}

function fillSwitch(store: JobStore): HTMLElement {
  const isOn = el("input", {
    type: "checkbox",
    onchange: () => store.edit((data) => ({ ...data, fill: isOn.checked })),
  });
  const title = "The quantities are one set, and as many whole sets are nested as the stock takes";
  const element = el("label", { className: "check", title }, isOn, "Fill with whole sets");
  store.render(() => {
    const { fill, bins } = store.current.data;
    [isOn.checked, element.hidden] = [fill === true, !bins || bins.some(({ roll }) => roll)];
  });
  return element;
}

function holesSwitch(store: JobStore): HTMLElement {
  const change = (): boolean => store.edit((data) => ({ ...data, parts_in_holes: isOn.checked }));
  const isOn = el("input", { type: "checkbox", onchange: change });
  const element = el(
    "label",
    { className: "check", title: "Small pieces may lie in the holes of large ones" },
    isOn,
    "Parts in holes",
  );
  store.render(() => {
    const { data, parts } = store.current;
    [isOn.checked, element.hidden] = [
      data.parts_in_holes !== false,
      parts.every(({ outline }) => outline.rings.length < 2),
    ];
  });
  return element;
}

/** `onChoose` offers the usual sizes for a material. */
export function stockPanel({ store, importer }: Shared, onChoose: (material: string) => void): HTMLElement {
  const material = select([], () => show());
  const own = (): string => material.value;
  const kinds = (): number[] =>
    binsOf(store.current.data, own()).map((bin) => store.current.data.bins?.indexOf(bin) ?? 0);
  const width = (): number =>
    rollWidthOf(store.current.data, own()) ?? store.current.sheets[kinds()[0] ?? -1]?.width ?? store.current.width;
  const addSheet = (): boolean => store.edit((data) => withAnotherSheet(data, own(), width()));
  const toRoll = (across: number): boolean => store.edit((data) => withRoll(data, own(), across));
  const kind = select(
    [
      ["roll", "A roll"],
      ["sheets", "Sheets"],
    ],
    () => (kind.value === "roll" ? toRoll(width()) : addSheet()),
  );
  const rollWidth = new LengthField("Strip width", 1e-9, toRoll);
  const list = el("ul", { className: "rows sheets" });
  const showRows = keepRows(list, (index) =>
    sheetRow(
      store,
      () => ({ kind: kinds()[index] ?? 0, isOnly: kinds().length === 1 }),
      () => drawStock(store, own(), kinds()[index]),
    ),
  );
  const adders = [
    button("Add a size", addSheet),
    button("Draw a remnant…", () => drawStock(store, own())),
    ...filePicker("Import a remnant…", (files) => void importer.addStock(files, own())),
  ];
  const sheets = el("div", { className: "stack" }, list, el("div", { className: "buttons even wrapped" }, ...adders));
  const materialField = field("Material", material);
  const usual = button("Usual sizes and offcuts…", () => onChoose(own()));

  function show(): void {
    const { data } = store.current;
    const [materials, chosen] = [materialsOf(data), own()];
    if (JSON.stringify(materials) !== JSON.stringify([...material.options].map(({ value }) => value))) {
      material.replaceChildren(...materials.map((value) => el("option", { value }, materialTitle(value))));
      material.value = materials.includes(chosen) ? chosen : (materials[0] ?? "");
    }
    const isRoll = binsOf(data, own()).every(({ roll }) => roll);
    [materialField.hidden, usual.hidden] = [materials.length < 2, !data.unit];
    [kind.value, sheets.hidden, rollWidth.element.hidden] = [isRoll ? "roll" : "sheets", isRoll, !isRoll];
    rollWidth.show(data, width());
    showRows(isRoll ? 0 : kinds().length);
  }
  store.render(show);
  const gaps = [
    gapField(store, "Spacing", "spacing", "The least distance between pieces"),
    gapField(store, "Margin", "margin", "The least distance from a piece to the stock’s edges and holes"),
  ];
  return section(
    "Stock",
    materialField,
    field("Cut from", kind),
    rollWidth.element,
    sheets,
    usual,
    el("div", { className: "pairs" }, ...gaps),
    el("div", { className: "switches" }, sawFields(store), fillSwitch(store), holesSwitch(store)),
  );
}
