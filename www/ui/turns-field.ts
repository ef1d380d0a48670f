import { el, field, select } from "./dom.ts";
import { NumberField } from "./number-field.ts";

const USUAL_STEP = 15;
const NAMED: [string, string][] = [
  ["360", "None: fixed grain"],
  ["180", "Half turns"],
  ["90", "Quarter turns"],
];

function anglesOf(step: number): number[] {
  return Array.from({ length: Math.ceil(360 / step - 1e-9) }, (_, index) => index * step);
}

/** Undefined unless the angles go all the way round in even steps from 0. */
function stepOf(angles: number[]): number | undefined {
  const step = angles[1] ?? 360;
  return step >= 0.1 && String(anglesOf(step)) === String(angles) ? step : undefined;
}

/** The turns that a part may make. No list means any angle. */
export class TurnsField {
  readonly element: HTMLElement;
  private readonly picker: HTMLSelectElement;
  private readonly other = el("option", { value: "other", disabled: true });
  private readonly step: NumberField;

  constructor(label: string, onChange: (angles: number[] | undefined) => void) {
    this.picker = select([...NAMED, ["step", "In steps of…"], ["any", "Any angle"]], () => {
      const { value } = this.picker;
      onChange(value === "any" ? undefined : anglesOf(value === "step" ? USUAL_STEP : Number(value)));
    });
    this.picker.append(this.other);
    this.step = new NumberField("Step (°)", { min: 0.5, max: 360 }, USUAL_STEP, () =>
      onChange(anglesOf(this.step.value ?? USUAL_STEP)),
    );
    this.element = el("div", { className: "stack" }, field(label, this.picker), this.step.element);
  }

  show(angles: number[] | undefined | "mixed"): void {
    const step = Array.isArray(angles) ? stepOf(angles) : undefined;
    const named = NAMED.find(([value]) => Number(value) === step)?.[0];
    this.picker.value = angles === undefined ? "any" : (named ?? (step ? "step" : "other"));
    this.other.textContent = Array.isArray(angles) ? angles.map((angle) => `${angle}°`).join(", ") : "Differ by part";
    this.other.hidden = this.picker.value !== "other";
    this.step.element.hidden = this.picker.value !== "step";
    this.step.value = step;
  }
}
