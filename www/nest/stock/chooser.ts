// Asks what a job is cut from. It loads on first use.
import "../../style/stock-chooser.css";
import { type JobData, sizeOf } from "../../../core/job/data.ts";
import { materialsOf, materialTitle } from "../../../core/job/materials.ts";
import { sizeText } from "../../../core/job/summary.ts";
import type { JobStore } from "../../job-store.ts";
import { button, el, field, select } from "../../ui/dom.ts";
import { showError } from "../../ui/notices.ts";
import { NumberField } from "../../ui/number-field.ts";
import { withMoreSheets, withSize } from "./choices.ts";
import { forgetOffcut, type Offcut, remembered, rememberSize } from "./memory.ts";
import { type ShopUnit, type StockSize, sizeTitle, usualSizes } from "./sizes.ts";

function group(title: string, ...choices: HTMLElement[]): HTMLElement[] {
  const buttons = el("div", { className: "choices", role: "group", ariaLabel: title }, ...choices);
  return choices.length > 0 ? [el("h3", {}, title), buttons] : [];
}

export class StockChooser {
  readonly element: HTMLElement;
  private readonly lists = el("div", { className: "lists" });
  private readonly unit = select(
    [
      ["mm", "millimetres"],
      ["in", "inches"],
    ],
    () => this.list(),
  );

  /** With no material, the answer is for all. `onClose` is called after an answer, or on Cancel if there is a material. */
  constructor(
    private readonly store: JobStore,
    private readonly material: string | undefined,
    private readonly onClose: () => void,
  ) {
    const { data } = store.current;
    const materials = materialsOf(data);
    this.unit.value = data.unit === "in" ? "in" : (remembered().last?.unit ?? "mm");
    const subject = material !== undefined && materials.length > 1 ? materialTitle(material) : "this job";
    const about =
      material === undefined && materials.length > 1
        ? `Each of its ${materials.length} materials gets this size, which you can then change under Stock.`
        : "Your answer is remembered for your next job.";
    this.element = el(
      "section",
      { className: "stock-chooser stack", ariaLabel: "Choose the stock" },
      el(
        "div",
        { className: "apart" },
        el("h2", { tabIndex: -1 }, `What is ${subject} cut from?`),
        field("Show in", this.unit),
      ),
      el("p", { className: "hint" }, about),
      this.lists,
      this.ownSize(),
    );
    this.list();
  }

  private list(): void {
    const { sizes, offcuts } = remembered();
    const offer = (size: StockSize): HTMLElement => button(sizeTitle(size), () => this.choose(size));
    this.lists.replaceChildren(
      ...group("Your offcuts", ...offcuts.map((offcut) => this.offerOffcut(offcut))),
      ...group("Your sizes", ...sizes.map(offer)),
      ...usualSizes(this.unit.value as ShopUnit).flatMap(([title, usual]) => group(title, ...usual.map(offer))),
    );
  }

  private offerOffcut(offcut: Offcut): HTMLElement {
    const { bin, job } = offcut;
    const size = sizeText({ ...this.store.current.data, unit: this.unit.value as ShopUnit }, ...sizeOf(bin.shape));
    const title = `${bin.stock > 1 ? `${bin.stock} of ` : ""}${size} ${bin.material ? `of ${bin.material} ` : ""}from ${job}`;
    const use = (): void =>
      this.answer((data) => {
        const materials = materialsOf(data);
        const material = this.material ?? materials.find((name) => name === bin.material) ?? materials[0] ?? "";
        if (this.material === undefined && materials.length > 1)
          throw new Error("Choose a size for all the materials first, and then add the offcut to one.");
        return withMoreSheets(data, material, [bin]);
      });
    const forget = (): void => {
      forgetOffcut(offcut);
      this.list();
    };
    return el(
      "span",
      { className: "offcut" },
      button(title, use),
      button("×", forget, { ariaLabel: `Forget ${title}`, title: "It is used up" }),
    );
  }

  private ownSize(): HTMLElement {
    const rule = { min: 1e-3, max: 1e9 };
    const length = new NumberField("Length", { ...rule, blank: "a roll" }, undefined, () => {});
    const width = new NumberField("Width", { ...rule, blank: "" }, undefined, () => {});
    const use = (): void => {
      if (width.value === undefined) showError("Type the stock’s width, and its length unless it is a roll.");
      else this.choose({ length: length.value, width: width.value, unit: this.unit.value as ShopUnit });
    };
    const cancel = this.material === undefined ? [] : [button("Cancel", this.onClose)];
    const fields = [length.element, width.element, button("Use this size", use, { className: "primary" }), ...cancel];
    return el("div", { className: "lists" }, ...group("Another size", ...fields));
  }

  private choose(size: StockSize): void {
    this.answer((data) => withSize(data, size, this.material === undefined ? undefined : [this.material]), size);
  }

  private answer(change: (data: JobData) => JobData, size?: StockSize): void {
    if (!this.store.edit(change)) return;
    if (size) rememberSize(size);
    this.onClose();
  }
}
