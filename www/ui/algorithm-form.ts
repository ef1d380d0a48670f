import { algorithms, checkOptions, type ParameterInfo } from "#engine";
import type { AlgorithmChoice } from "../../core/choice.ts";
import { el, field, select } from "./dom.ts";
import { clearError, showError } from "./notices.ts";

/** Built from the engine's registry, and checked by it. */
export class AlgorithmForm {
  readonly element: HTMLElement;
  private readonly known = algorithms();
  private readonly picker = select(
    this.known.map(({ name }) => [name, name]),
    () => {
      this.choose({ algorithm: this.picker.value, settings: [] });
      this.onChange();
    },
  );
  private readonly help = el("p", { className: "hint about" });
  private readonly parameters = el("div", { className: "stack" });

  /** `extras` are folded away with the settings. */
  constructor(
    public choice: AlgorithmChoice,
    private readonly onChange: () => void,
    ...extras: Node[]
  ) {
    const folded = el("div", { className: "stack" }, ...extras, this.parameters);
    const settings = el("details", {}, el("summary", {}, "Settings"), folded);
    this.element = el("div", { className: "stack" }, field("Algorithm", this.picker), this.help, settings);
    this.choose(choice);
  }

  choose(choice: AlgorithmChoice): void {
    this.choice = choice;
    const algorithm = checkOptions({ ...this.choice, seed: 0 });
    this.picker.value = algorithm.name;
    this.help.textContent = algorithm.help;
    const rows = algorithm.parameters.flatMap((parameter) => [
      field(parameter.name, this.control(parameter)),
      el("p", { className: "hint" }, parameter.help),
    ]);
    this.parameters.replaceChildren(...rows, el("p", { className: "hint" }, `Source: ${algorithm.source}.`));
  }

  private control({ name, words, range, default: usual }: ParameterInfo): HTMLElement {
    const held = (): string => this.choice.settings.findLast(([key]) => key === name)?.[1] ?? usual;
    const onchange = (): void => {
      const others = this.choice.settings.filter(([key]) => key !== name);
      const value = control.value.trim();
      const choice: AlgorithmChoice = {
        ...this.choice,
        settings: value === usual ? others : [...others, [name, value]],
      };
      try {
        checkOptions({ ...choice, seed: 0 });
      } catch (error) {
        showError(error);
        control.value = held();
        return;
      }
      clearError();
      this.choice = choice;
      this.onChange();
    };
    const choices = words.map((word): [string, string] => [word, word]);
    const control =
      words.length > 0 ? select(choices, onchange) : el("input", { inputMode: "decimal", title: range, onchange });
    control.value = held();
    return control;
  }
}
