import { algorithms } from "#engine";
import { type AlgorithmChoice, checkChoice } from "../../core/choice.ts";
import { el, field, select } from "./dom.ts";
import { settingsForm } from "./settings-form.ts";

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
  private readonly parameters = el("div");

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
    const algorithm = checkChoice(choice);
    this.picker.value = algorithm.name;
    this.help.textContent = algorithm.help;
    const form = settingsForm(choice, (changed) => {
      this.choice = changed;
      this.onChange();
    });
    this.parameters.replaceChildren(form);
  }
}
