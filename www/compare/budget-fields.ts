import type { Budget } from "../../core/experiments/experiment.ts";
import { el, field, section, select } from "../ui/dom.ts";
import { NumberField } from "../ui/number-field.ts";

const USUAL = { seconds: 5, evaluations: 8000 };
const CAVEAT =
  "A search over orders evaluates a whole layout at a time, and the overlap search and compaction one piece. Compare those by time.";

/** The time or the evaluations that each contestant gets. */
export class BudgetFields {
  readonly element: HTMLElement;
  private readonly unit: HTMLSelectElement;
  private readonly seconds: NumberField;
  private readonly evaluations: NumberField;
  private readonly caveat = el("p", { className: "hint" }, CAVEAT);

  constructor(onChange: () => void) {
    const change = (): void => {
      this.showUnit();
      onChange();
    };
    const units: [string, string][] = [
      ["seconds", "Time"],
      ["evaluations", "Evaluations"],
    ];
    this.unit = select(units, change);
    this.seconds = new NumberField("Seconds", { min: 0.01, max: 1e6 }, USUAL.seconds, change);
    this.evaluations = new NumberField("Evaluations", { min: 1, max: 1e12, isWhole: true }, USUAL.evaluations, change);
    const fields = [field("Limit by", this.unit), this.seconds.element, this.evaluations.element];
    this.element = section("Budget for each", ...fields, this.caveat);
    this.showUnit();
  }

  get value(): Budget {
    return this.unit.value === "seconds" ? { seconds: this.seconds.value } : { evaluations: this.evaluations.value };
  }

  set value({ seconds, evaluations }: Budget) {
    this.unit.value = evaluations ? "evaluations" : "seconds";
    this.seconds.value = seconds ?? this.seconds.value;
    this.evaluations.value = evaluations ?? this.evaluations.value;
    this.showUnit();
  }

  private showUnit(): void {
    const isTimed = this.unit.value === "seconds";
    [this.seconds.element.hidden, this.evaluations.element.hidden, this.caveat.hidden] = [!isTimed, isTimed, isTimed];
  }
}
