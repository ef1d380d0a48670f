import { unlimited } from "../../core/job/constants.ts";
import { type Shape, sizeOf } from "../../core/job/data.ts";
import { sizeText } from "../../core/job/summary.ts";
import type { JobStore } from "../job-store.ts";
import { el, setText } from "../ui/dom.ts";
import { NumberField } from "../ui/number-field.ts";
import { Thumbnail } from "../ui/thumbnail.ts";
import type { LitPart } from "./lit-part.ts";
import { changePart, PartSettings } from "./part-settings.ts";

/** One part in the list. Its settings are made when it is first opened, so that a long list stays light. */
export class PartRow {
  readonly element: HTMLElement;
  private readonly thumbnail = new Thumbnail();
  private readonly title = el("span", { className: "name" });
  private readonly about = el("span", { className: "hint name" });
  private readonly quantity = new NumberField("Quantity", { min: 0, max: unlimited(), isWhole: true }, 1, () =>
    changePart(this.store, this.index, { demand: this.quantity.value }),
  );
  private readonly details: HTMLDetailsElement;
  private settings: PartSettings | undefined;
  private drawn: Shape | undefined;

  constructor(
    private readonly store: JobStore,
    private readonly index: number,
    lit: LitPart,
  ) {
    const label = el("span", { className: "label" }, this.title, this.about);
    this.details = el(
      "details",
      {},
      el("summary", { onclick: () => this.addSettings() }, this.thumbnail.canvas, label),
    );
    this.element = el("li", {}, this.details, this.quantity.input);
    for (const type of ["pointerenter", "focusin"]) this.element.addEventListener(type, () => lit.light(index));
    for (const type of ["pointerleave", "focusout"]) this.element.addEventListener(type, () => lit.light(undefined));
  }

  open(): void {
    this.addSettings();
    this.details.open = true;
  }

  show(): void {
    const { data, parts } = this.store.current;
    const [item, part] = [data.items[this.index], parts[this.index]];
    if (!item || !part) return;
    const size = sizeOf(item.shape);
    const isTooLarge = item.demand > 0 && part.quantity === 0;
    if (item.shape !== this.drawn) this.thumbnail.show(part.path, size, part.colour);
    this.drawn = item.shape;
    const notes = [item.material, item.optional && "optional"].filter(Boolean);
    setText(this.title, item.name);
    setText(this.about, `${[sizeText(data, ...size), ...notes].join(", ")}${isTooLarge ? ": too large" : ""}`);
    [this.title.title, this.about.title] = [item.name, this.about.textContent];
    this.about.classList.toggle("caution", isTooLarge);
    this.quantity.value = item.demand;
    this.quantity.input.ariaLabel = `Quantity of ${item.name}`;
    this.settings?.show(item);
  }

  private addSettings(): void {
    this.settings ??= new PartSettings(this.store, this.index, () => {
      this.details.open = false;
    });
    if (!this.settings.element.isConnected) this.details.append(this.settings.element);
    this.show();
  }
}
