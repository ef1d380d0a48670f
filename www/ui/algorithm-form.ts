import { algorithms, checkOptions, type ParameterInfo, type RunOptions } from "#engine";
import { el, field, select } from "./dom.ts";
import { clearError, showError } from "./notices.ts";

export type AlgorithmChoice = Pick<RunOptions, "algorithm" | "settings">;

/** Built from the engine's registry, and checked by it. */
export class AlgorithmForm {
  readonly element: HTMLElement;
  choice: AlgorithmChoice = { settings: [] };
  private readonly known = algorithms();
  private readonly picker = select(
    this.known.map(({ name }) => [name, name]),
    () => {
      this.showAlgorithm();
      this.onChange();
    },
  );
  private readonly help = el("p", { className: "hint" });
  private readonly parameters = el("div", { className: "stack" });

  /** `extras` are folded away with the settings. */
  constructor(
    private readonly onChange: () => void,
    ...extras: Node[]
  ) {
    const folded = el("div", { className: "stack" }, ...extras, this.parameters);
    const settings = el("details", {}, el("summary", {}, "Settings"), folded);
    this.element = el("div", { className: "stack" }, field("Algorithm", this.picker), this.help, settings);
    this.showAlgorithm();
  }

  private showAlgorithm(): void {
    const algorithm = this.known[this.picker.selectedIndex];
    if (!algorithm) return;
    this.choice = { algorithm: algorithm.name, settings: [] };
    this.help.textContent = algorithm.help;
    const rows = algorithm.parameters.flatMap((parameter) => [
      field(parameter.name, this.control(parameter)),
      el("p", { className: "hint" }, parameter.help),
    ]);
    this.parameters.replaceChildren(...rows, el("p", { className: "hint" }, `Source: ${algorithm.source}.`));
  }

  private control({ name, words, range, default: usual }: ParameterInfo): HTMLElement {
    const onchange = (): void => {
      const others = this.choice.settings.filter(([key]) => key !== name);
      const choice: AlgorithmChoice = { ...this.choice, settings: [...others, [name, control.value]] };
      try {
        checkOptions({ ...choice, seed: 0 });
      } catch (error) {
        showError(error);
        control.value = this.choice.settings.find(([key]) => key === name)?.[1] ?? usual;
        return;
      }
      clearError();
      this.choice = choice;
      this.onChange();
    };
    const choices = words.map((word): [string, string] => [word, word]);
    const control =
      words.length > 0 ? select(choices, onchange) : el("input", { inputMode: "decimal", title: range, onchange });
    control.value = usual;
    return control;
  }
}
