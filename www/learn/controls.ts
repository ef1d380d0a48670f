// Controls that the lessons share.
import { el, field, select, setText } from "../ui/dom.ts";

/** A slider over a list of values, which shows the one chosen. */
export class Slider {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly shown = el("span", { className: "reading", ariaHidden: "true" });

  constructor(
    label: string,
    private readonly values: number[],
    value: number,
    onChange: () => void = () => {},
  ) {
    this.input = el("input", { type: "range", min: "0", max: String(values.length - 1), ariaLabel: label });
    this.input.oninput = () => {
      this.show();
      onChange();
    };
    this.element = el("label", { className: "slider" }, el("span", {}, label), this.input, this.shown);
    this.value = value;
  }

  get value(): number {
    return this.values[this.input.valueAsNumber] as number;
  }

  set value(value: number) {
    this.input.valueAsNumber = this.values.indexOf(value);
    this.show();
  }

  private show(): void {
    this.input.ariaValueText = String(this.value);
    setText(this.shown, String(this.value));
  }
}

/** A labelled list of choices, each a value and its words. The first is chosen. */
export function chooser<Value extends string>(
  label: string,
  choices: [Value, string][],
  onChange: (value: Value) => void,
): HTMLElement {
  const list = select(choices, () => onChange(list.value as Value));
  return field(label, list);
}
