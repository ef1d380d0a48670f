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
  private readonly input: HTMLInputElement;
  private held: number | undefined;

  constructor(label: string, rule: NumberRule, value: number | undefined, onChange: () => void) {
    const { min, max, isWhole, blank } = rule;
    const onchange = (): void => {
      const text = this.input.value.trim();
      const typed = text === "" ? undefined : Number(text);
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
