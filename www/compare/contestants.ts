import { type AlgorithmChoice, checkChoice, choiceText } from "../../core/choice.ts";
import type { Budget, Contestant } from "../../core/experiments/experiment.ts";
import type { JobData } from "../../core/job/data.ts";
import { button, el, section } from "../ui/dom.ts";
import { BudgetFields } from "./budget-fields.ts";
import { ContestantForm, scriptChoice } from "./contestant-form.ts";
import { choicesOf, FILLED, LINE_UPS, type LineUp, newcomer, USUAL } from "./line-ups.ts";
import { contestantColour } from "./name-tag.ts";
import type { ScriptStorage } from "./script-storage.ts";

export const MOST = 8;

/** Who competes, and on what budget. The race and the experiments share it. */
export class Contestants {
  readonly element: HTMLElement;
  private forms: ContestantForm[] = [];
  private readonly list = el("div", { className: "stack" });
  private readonly adder = button("Add a contestant", () => this.change([...this.chosen, newcomer(this.data)]));
  private readonly lineUps = el(
    "select",
    { ariaLabel: "Line-up", onchange: () => this.takeLineUp() },
    ...LINE_UPS.map(({ title }) => el("option", {}, title)),
    el("option", { value: "", disabled: true }, "Your own line-up"),
  );
  private readonly budgetFields: BudgetFields;

  constructor(
    private data: JobData,
    private readonly scripts: ScriptStorage,
    private readonly onChange: () => void,
  ) {
    this.budgetFields = new BudgetFields(onChange);
    const contestants = section("Contestants", this.lineUps, this.list, this.adder);
    this.element = el("div", { className: "sections" }, this.budgetFields.element, contestants);
    scripts.onChange(() => this.listScripts());
    this.set(choicesOf(USUAL, data), USUAL.budget);
  }

  /** A ready line-up adapts to the job. The user's own stays as it is. */
  follow(data: JobData): void {
    const { lineUp } = this;
    this.data = data;
    if (lineUp) this.set(choicesOf(lineUp, data), this.budget);
    else this.showLineUp();
  }

  /** With each script as it is saved now. Code that the reader has not agreed to is never among them. */
  get choices(): Contestant[] {
    return this.chosen.map((choice) => {
      if (!choice.script) return choice;
      const { name } = choice.script;
      const source = this.scripts.saved.get(name);
      if (source !== undefined) return { ...choice, script: { name, source } };
      const withheld = this.scripts.offered.has(name) ? "its code waits for your agreement" : "it has been deleted";
      return { ...scriptChoice(name, choice.settings), withheld };
    });
  }

  get budget(): Budget {
    return this.budgetFields.value;
  }

  set(choices: AlgorithmChoice[], budget: Budget): void {
    this.budgetFields.value = budget;
    const onEdit = (): void => {
      this.showLineUp();
      this.onChange();
    };
    this.forms = choices.map((choice) => new ContestantForm(choice, onEdit));
    const card = (form: ContestantForm, index: number): HTMLElement => {
      const remove = (): void => this.change(this.chosen.toSpliced(index, 1));
      const remover = button("×", remove, {
        ariaLabel: `Remove contestant ${index + 1}`,
        disabled: choices.length < 2,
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
    this.listScripts();
    this.showLineUp();
  }

  /** Enters a script, with the placement of the first search over orders. Says whether it had to. */
  admit(name: string): boolean {
    const { chosen } = this;
    if (chosen.some(({ script }) => script?.name === name)) return false;
    this.change([scriptChoice(name, placementAmong(chosen)), ...chosen.slice(0, MOST - 1)]);
    return true;
  }

  /** Gives a script's places to another, or else gives them up. */
  replaceScript(name: string, successor?: string): void {
    const kept = this.chosen.flatMap((choice) => {
      if (choice.script?.name !== name) return choice;
      return successor ? scriptChoice(successor, choice.settings) : [];
    });
    this.change(kept.length > 0 ? kept : choicesOf(USUAL, this.data));
  }

  private get chosen(): AlgorithmChoice[] {
    return this.forms.map(({ choice }) => choice);
  }

  private get lineUp(): LineUp | undefined {
    const present = String(this.chosen.map(choiceText));
    return LINE_UPS.find(({ contestants }) => String(contestants(this.data)) === present);
  }

  private showLineUp(): void {
    this.lineUps.value = this.lineUp?.title ?? "";
  }

  private takeLineUp(): void {
    const lineUp = LINE_UPS[this.lineUps.selectedIndex] ?? USUAL;
    this.set(choicesOf(lineUp, this.data), lineUp.budget);
    this.onChange();
  }

  private listScripts(): void {
    for (const form of this.forms) form.listScripts([...this.scripts.saved.keys()]);
  }

  private change(choices: AlgorithmChoice[]): void {
    this.set(choices, this.budget);
    this.onChange();
  }
}

/** So that a race compares searches, and not placements. */
function placementAmong(choices: AlgorithmChoice[]): [string, string][] {
  const [key] = FILLED;
  const rival = choices.find((choice) => checkChoice(choice).parameters.some(({ name }) => name === key));
  return rival ? rival.settings.filter(([name]) => name === key) : [FILLED];
}
