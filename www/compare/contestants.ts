import { type AlgorithmChoice, choiceText } from "../../core/choice.ts";
import type { Budget } from "../../core/experiments/experiment.ts";
import type { JobData } from "../../core/job/data.ts";
import { AlgorithmForm } from "../ui/algorithm-form.ts";
import { button, el, field, section, select } from "../ui/dom.ts";
import { NumberField } from "../ui/number-field.ts";
import { newcomer, usualLineUp } from "./line-ups.ts";

const FEWEST = 2;
export const MOST = 8;
const USUAL = { seconds: 5, evaluations: 8000 };

/** Okabe and Ito's colours, with a grey for their black and a darker yellow, to show on light and dark. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a900", "#888888"];

export function contestantColour(index: number): string {
  return COLOURS[index % COLOURS.length] as string;
}

/** A coloured dot and a name, with room to wrap between settings. */
export function nameTag(index: number, label: string): HTMLElement {
  const dot = el("i", { className: "swatch" });
  dot.style.background = contestantColour(index);
  return el("span", {}, dot, label.replaceAll(":", " "));
}

/** Who competes, and on what budget. The race and the experiments share it. */
export class Contestants {
  readonly element: HTMLElement;
  private forms: AlgorithmForm[] = [];
  private readonly list = el("div", { className: "stack" });
  private readonly adder = button("Add a contestant", () => this.change([...this.choices, newcomer(this.data)]));
  private readonly unit = select(
    [
      ["seconds", "Time"],
      ["evaluations", "Evaluations"],
    ],
    () => this.changeBudget(),
  );
  private readonly seconds = new NumberField("Seconds", { min: 0.01, max: 1e6 }, USUAL.seconds, () =>
    this.changeBudget(),
  );
  private readonly evaluations = new NumberField(
    "Evaluations",
    { min: 1, max: 1e12, isWhole: true },
    USUAL.evaluations,
    () => this.changeBudget(),
  );
  private readonly caveat = el(
    "p",
    { className: "hint" },
    "A search over orders evaluates a whole layout at a time, and separate and compact one piece. Compare those by time.",
  );

  constructor(
    private data: JobData,
    private readonly onChange: () => void,
  ) {
    const budget = section(
      "Budget for each",
      field("Limit by", this.unit),
      this.seconds.element,
      this.evaluations.element,
      this.caveat,
    );
    this.element = el("div", { className: "sections" }, budget, section("Contestants", this.list, this.adder));
    this.set(usualLineUp(data), { seconds: USUAL.seconds });
  }

  /** The line-up changes with the job, unless the user has made it their own. */
  follow(data: JobData): void {
    const isUsual = String(this.labels) === String(usualLineUp(this.data).map(choiceText));
    this.data = data;
    if (isUsual) this.set(usualLineUp(data), this.budget);
  }

  get choices(): AlgorithmChoice[] {
    return this.forms.map(({ choice }) => choice);
  }

  get labels(): string[] {
    return this.choices.map(choiceText);
  }

  get budget(): Budget {
    return this.unit.value === "seconds" ? { seconds: this.seconds.value } : { evaluations: this.evaluations.value };
  }

  set(choices: AlgorithmChoice[], { seconds, evaluations }: Budget): void {
    this.unit.value = evaluations ? "evaluations" : "seconds";
    this.seconds.value = seconds ?? this.seconds.value;
    this.evaluations.value = evaluations ?? this.evaluations.value;
    this.showBudget();
    this.forms = choices.map((choice) => new AlgorithmForm(choice, this.onChange));
    const card = (form: AlgorithmForm, index: number): HTMLElement => {
      const remove = (): void => this.change(this.choices.toSpliced(index, 1));
      const remover = button("×", remove, {
        ariaLabel: `Remove contestant ${index + 1}`,
        disabled: choices.length <= FEWEST,
      });
      const element = el(
        "div",
        { className: "contestant", role: "group", ariaLabel: `Contestant ${index + 1}` },
        form.element,
        remover,
      );
      element.style.borderColor = contestantColour(index);
      return element;
    };
    this.list.replaceChildren(...this.forms.map(card));
    this.adder.disabled = choices.length >= MOST;
  }

  private change(choices: AlgorithmChoice[]): void {
    this.set(choices, this.budget);
    this.onChange();
  }

  private changeBudget(): void {
    this.showBudget();
    this.onChange();
  }

  private showBudget(): void {
    const isTimed = this.unit.value === "seconds";
    [this.seconds.element.hidden, this.evaluations.element.hidden, this.caveat.hidden] = [!isTimed, isTimed, isTimed];
  }
}
