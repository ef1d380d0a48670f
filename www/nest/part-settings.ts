// The settings of one part, which its row folds away.
import { type Item, isRectangle, resized, sizeOf } from "../../core/job/data.ts";
import { withItems } from "../../core/job/edits.ts";
import { findMaterial } from "../../core/job/materials.ts";
import type { EditOptions, JobStore } from "../job-store.ts";
import { button, el, field } from "../ui/dom.ts";
import { LengthField, NumberField } from "../ui/number-field.ts";
import { TurnsField } from "../ui/turns-field.ts";

/** The id of the list that suggests the job's materials. */
export const MATERIAL_LIST = "materials";

export function changePart(store: JobStore, index: number, fields: Partial<Item>, options?: EditOptions): void {
  const changed = (item: Item, place: number): Item => (place === index ? { ...item, ...fields } : item);
  store.edit((data) => withItems(data, data.items.map(changed)), options);
}

export class PartSettings {
  readonly element: HTMLElement;
  private readonly name = el("input", {
    onchange: () => this.change({ name: this.name.value }, { keepsLayout: true }),
  });
  private readonly material = el("input", {
    placeholder: "none",
    onchange: () => {
      const typed = this.material.value.trim();
      this.change({ material: findMaterial(this.store.current.data, typed) ?? typed });
    },
  });
  private readonly sides = ["Length", "Width"].map(
    (label, axis) => new LengthField(label, 1e-9, (side) => this.resize(axis, side)),
  );
  private readonly turns = new TurnsField("Turns", (angles) => this.change({ allowed_orientations: angles }));
  private readonly mirror = el("input", {
    type: "checkbox",
    onchange: () => this.change({ allow_mirror: this.mirror.checked }),
  });
  private readonly optional = el("input", {
    type: "checkbox",
    onchange: () => this.change({ optional: this.optional.checked }),
  });
  private readonly quality = new NumberField(
    "Least quality",
    { min: 1, max: 1000, isWhole: true, blank: "no zones" },
    undefined,
    () => this.change({ min_quality: this.quality.value }),
  );

  constructor(
    private readonly store: JobStore,
    private readonly index: number,
    onRemoved: () => void,
  ) {
    const remove = button("Remove", () => {
      if (store.edit((data) => withItems(data, data.items.toSpliced(index, 1)))) onRemoved();
    });
    this.material.setAttribute("list", MATERIAL_LIST);
    const title = "It is placed only where it takes no more stock";
    this.element = el(
      "div",
      { className: "stack" },
      field("Name", this.name),
      field("Material", this.material),
      ...this.sides.map(({ element }) => element),
      this.turns.element,
      this.quality.element,
      el("label", { className: "check" }, this.mirror, "May be mirrored"),
      el("div", { className: "apart" }, el("label", { className: "check", title }, this.optional, "Optional"), remove),
    );
  }

  show(item: Item): void {
    const [{ data }, size] = [this.store.current, sizeOf(item.shape)];
    [this.name.value, this.material.value] = [item.name, item.material ?? ""];
    for (const [axis, side] of this.sides.entries()) {
      side.show(data, size[axis] ?? 0);
      side.element.hidden = !isRectangle(item.shape) || item.art?.marks !== undefined;
    }
    this.turns.show(item.allowed_orientations);
    [this.mirror.checked, this.optional.checked] = [item.allow_mirror === true, item.optional === true];
    this.quality.value = item.min_quality;
    this.quality.element.hidden = !data.bins?.some(({ zones }) => zones?.some(({ quality }) => quality > 0));
  }

  private resize(axis: number, side: number): void {
    const item = this.store.current.data.items[this.index];
    if (item) this.change({ shape: resized(item.shape, axis, side) });
  }

  private change(fields: Partial<Item>, options?: EditOptions): void {
    changePart(this.store, this.index, fields, options);
  }
}
