import type { JobData } from "../../core/job/data.ts";
import { scaleOf } from "../../core/job/summary.ts";
import { el, field } from "./dom.ts";
import { clearError, showError } from "./notices.ts";

export interface NumberRule {
  min: number;
  max: number;
  isWhole?: boolean;
  /** What an empty field means, if it may be empty. */
  blank?: string;
}

/** A labelled number that only ever holds an allowed value. */
export class NumberField {
  readonly element: HTMLElement;
  readonly input: HTMLInputElement;
  private held: number | undefined;

  constructor(label: string, rule: NumberRule, value: number | undefined, onChange: () => void) {
    const { min, max, isWhole, blank } = rule;
    const onchange = (): void => {
      const text = this.input.value.trim();
      // A decimal comma, unless it could as well be a thousands separator.
      const typed = text === "" ? undefined : Number(text.replace(/,(?!\d{3}$)/, "."));
      const isInRange = typed !== undefined && typed >= min && typed <= max && (!isWhole || Number.isInteger(typed));
      if (isInRange || (typed === undefined && blank !== undefined)) {
        clearError();
        this.value = typed;
        onChange();
      } else {
        showError(`${label} must be a ${isWhole ? "whole " : ""}number from ${min} to ${max}, not "${text}".`);
        this.value = this.held;
      }
    };
    this.input = el("input", { inputMode: isWhole ? "numeric" : "decimal", placeholder: blank ?? "", onchange });
    this.element = field(label, this.input);
    this.value = value;
  }

  get value(): number | undefined {
    return this.held;
  }

  set value(value: number | undefined) {
    this.held = value;
    this.input.value = value === undefined ? "" : String(value);
  }
}

/** A length of the job, typed and shown in the job's unit. */
export class LengthField {
  readonly element: HTMLElement;
  private readonly number: NumberField;
  private readonly unit = el("span", { className: "unit" });
  private scale = 1;

  constructor(label: string, min: number, onChange: (length: number) => void) {
    // Rounding keeps 48 in from becoming 1219.1999999999998 mm.
    const typed = (): number =>
      this.scale === 1 ? (this.number.value ?? 0) : Number(((this.number.value ?? 0) * this.scale).toPrecision(14));
    this.number = new NumberField(label, { min, max: 1e12 }, undefined, () => onChange(typed()));
    this.element = this.number.element;
    this.element.append(this.unit);
  }

  show(data: JobData, length: number): void {
    this.scale = scaleOf(data);
    this.number.value = Number((length / this.scale).toPrecision(9));
    this.unit.textContent = data.unit ?? "";
  }
}
