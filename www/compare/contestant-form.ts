import { algorithms } from "#engine";
import { type AlgorithmChoice, checkChoice } from "../../core/choice.ts";
import { settingText, titleOf } from "../../core/experiments/names.ts";
import { el } from "../ui/dom.ts";
import { settingsForm } from "../ui/settings-form.ts";

/** Its source is looked up when it runs. */
export function scriptChoice(name: string, settings: [string, string][]): AlgorithmChoice {
  return { algorithm: name, settings, script: { name, source: "" } };
}

/** One contestant's algorithm, with its settings folded away. */
export class ContestantForm {
  readonly element: HTMLElement;
  private readonly own = el("optgroup", { label: "Your algorithms" });
  private readonly picker = el(
    "select",
    { ariaLabel: "Algorithm", onchange: () => this.pick() },
    this.own,
    el(
      "optgroup",
      { label: "Built in" },
      ...algorithms().map(({ name }) => el("option", { value: name }, titleOf(name))),
    ),
  );
  private readonly summary = el("summary");
  private readonly details = el("details");
  private scripts: string[] = [];

  constructor(
    public choice: AlgorithmChoice,
    private readonly onChange: () => void,
  ) {
    this.element = el("div", { className: "stack" }, this.picker, this.details);
    this.showSettings();
  }

  listScripts(names: string[]): void {
    this.scripts = [...new Set([...names, ...(this.choice.script ? [this.choice.script.name] : [])])];
    this.own.replaceChildren(...this.scripts.map((name) => el("option", { value: name }, name)));
    this.own.hidden = this.scripts.length === 0;
    this.picker.value = this.choice.algorithm ?? "";
  }

  /** The placement stays if the new algorithm has one, since the job may need it. */
  private pick(): void {
    const name = this.picker.value;
    const picked = this.scripts.includes(name) ? scriptChoice(name, []) : { algorithm: name, settings: [] };
    const isKept = (key: string): boolean =>
      key === "placement" && checkChoice(picked).parameters.some((parameter) => parameter.name === key);
    this.choice = { ...picked, settings: this.choice.settings.filter(([key]) => isKept(key)) };
    this.showSettings();
    this.onChange();
  }

  private showSettings(): void {
    const sumUp = (): void => {
      const { settings } = this.choice;
      this.summary.textContent = settings.length > 0 ? `Settings: ${settings.map(settingText).join(", ")}` : "Settings";
    };
    const form = settingsForm(this.choice, (changed) => {
      this.choice = changed;
      sumUp();
      this.onChange();
    });
    sumUp();
    this.details.replaceChildren(this.summary, form);
  }
}
