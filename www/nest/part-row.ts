import { unlimited } from "../../core/job/constants.ts";
import { type Item, isRectangle, resized, sizeOf } from "../../core/job/data.ts";
import { withItems } from "../../core/job/edits.ts";
import { sizeText } from "../../core/job/summary.ts";
import type { EditOptions, JobStore } from "../job-store.ts";
import { button, el, field } from "../ui/dom.ts";
import { LengthField, NumberField } from "../ui/number-field.ts";
import { Thumbnail } from "../ui/thumbnail.ts";
import { TurnsField } from "../ui/turns-field.ts";

/** One part in the list, with its settings folded away. */
export class PartRow {
  readonly element: HTMLElement;
  private readonly thumbnail = new Thumbnail();
  private readonly title = el("span", { className: "name" });
  private readonly size = el("span", { className: "hint" });
  private readonly quantity = new NumberField("Quantity", { min: 0, max: unlimited(), isWhole: true }, 1, () =>
    this.change({ demand: this.quantity.value }),
  );
  private readonly name = el("input", {
    onchange: () => this.change({ name: this.name.value }, { keepsLayout: true }),
  });
  private readonly sides = ["Length", "Width"].map(
    (label, axis) => new LengthField(label, 1e-9, (side) => this.resize(axis, side)),
  );
  private readonly turns = new TurnsField("Turns", (angles) => this.change({ allowed_orientations: angles }));
  private readonly mirror = el("input", {
    type: "checkbox",
    onchange: () => this.change({ allow_mirror: this.mirror.checked }),
  });
  private readonly quality = new NumberField(
    "Least quality",
    { min: 1, max: 1000, isWhole: true, blank: "no zones" },
    undefined,
    () => this.change({ min_quality: this.quality.value }),
  );
  private readonly details: HTMLDetailsElement;

  constructor(
    private readonly store: JobStore,
    private readonly index: number,
  ) {
    const remove = button("Remove", () => {
      if (store.edit((data) => withItems(data, data.items.toSpliced(index, 1)))) this.details.open = false;
    });
    const settings = [
      field("Name", this.name),
      ...this.sides.map(({ element }) => element),
      this.turns.element,
      this.quality.element,
      el("div", { className: "apart" }, el("label", { className: "check" }, this.mirror, "May be mirrored"), remove),
    ];
    const summary = el("summary", {}, this.thumbnail.canvas, el("span", { className: "label" }, this.title, this.size));
    this.details = el("details", {}, summary, el("div", { className: "stack" }, ...settings));
    this.element = el("li", {}, this.details, this.quantity.input);
  }

  show(): void {
    const { data, parts } = this.store.current;
    const [item, part] = [data.items[this.index], parts[this.index]];
    if (!item || !part) return;
    const size = sizeOf(item.shape);
    const isTooLarge = item.demand > 0 && part.quantity === 0;
    this.thumbnail.show(part.path, size, part.colour);
    this.title.textContent = this.title.title = this.name.value = item.name;
    this.size.textContent = `${sizeText(data, ...size)}${isTooLarge ? ": too large" : ""}`;
    this.size.classList.toggle("caution", isTooLarge);
    this.quantity.value = item.demand;
    this.quantity.input.ariaLabel = `Quantity of ${item.name}`;
    for (const [axis, side] of this.sides.entries()) {
      side.show(data, size[axis] ?? 0);
      side.element.hidden = !isRectangle(item.shape) || item.art?.marks !== undefined;
    }
    this.turns.show(item.allowed_orientations);
    this.mirror.checked = item.allow_mirror === true;
    this.quality.value = item.min_quality;
    this.quality.element.hidden = !data.bins?.some(({ zones }) => zones?.some(({ quality }) => quality > 0));
  }

  private resize(axis: number, side: number): void {
    const item = this.store.current.data.items[this.index];
    if (item) this.change({ shape: resized(item.shape, axis, side) });
  }

  private change(fields: Partial<Item>, options?: EditOptions): void {
    const changed = (item: Item, index: number): Item => (index === this.index ? { ...item, ...fields } : item);
    this.store.edit((data) => withItems(data, data.items.map(changed)), options);
  }
}
