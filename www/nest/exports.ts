// The downloads of the layout on screen. The code that writes them loads on first use.
import type { Solution } from "#engine";
import { hasSheets } from "../../core/job/data.ts";
import type { JobStore } from "../job-store.ts";
import { button, el, setText } from "../ui/dom.ts";
import { showError } from "../ui/notices.ts";
import type { DrawingChoices, Saver } from "./saver.ts";

function check(label: string, title: string): { box: HTMLInputElement; element: HTMLElement } {
  const box = el("input", { type: "checkbox" });
  return { box, element: el("label", { className: "check", title }, box, label) };
}

export class Exports {
  readonly element: HTMLElement;
  /** It belongs with the job, since it holds all of it and needs no layout. */
  readonly jobFile = this.button("JSON", "The job file: everything, to open again here", (saver) => saver.job());
  readonly keepOffcut = button("Keep the offcut", () => this.save((saver) => saver.keepOffcut()), {
    title: "Makes what is left of the sheets into stock for later jobs",
  });
  private readonly options = {
    split: check("A file for each sheet", "The files come in one archive"),
    outline: check("With the stock’s outline", "On a layer of its own"),
    names: check("Engrave names", "As text, on the layer “names”"),
    commonLines: check("Common lines", "With no spacing, a straight line that two pieces share is written once"),
    inches: check("In inches", "Instead of millimetres"),
  };
  private readonly saving = el("p", { id: "common-lines", className: "hint", role: "status" });
  private readonly main = [
    this.button("SVG", "The drawing at true size", (saver) => saver.drawing("svg", this.choices)),
    this.button("DXF", "The drawing at true size", (saver) => saver.drawing("dxf", this.choices)),
    this.button("PDF", "The plan to print", (saver) => saver.plan(this.choices.inches)),
  ];
  private readonly others = [
    this.button("summary", "Each sheet’s use and offcut, as CSV", (saver) => saver.summary()),
    this.button("for jagua-rs", "The JSON of jagua-rs 1.0 and later", (saver) => saver.forJagua()),
  ];
  private readonly offcuts = (["SVG", "DXF", "JSON"] as const).map((format) =>
    this.button(`offcut as ${format}`, "What is left of the sheets", (saver) =>
      saver.offcut(format, this.choices.inches),
    ),
  );
  /** The layout whose common lines have been measured, or are being. */
  private measured: Solution | undefined;
  private isMeasuring = false;

  constructor(
    private readonly store: JobStore,
    private readonly result: () => { best: Solution | undefined; seconds: number },
  ) {
    const { split, outline, names, commonLines, inches } = this.options;
    for (const saver of this.main) saver.classList.add("primary");
    commonLines.box.onchange = () => this.show();
    const more = el("div", { className: "buttons even wrapped" }, ...this.others, ...this.offcuts);
    this.element = el(
      "section",
      { className: "exports stack" },
      el("h2", {}, "Download"),
      el("div", { className: "buttons even" }, ...this.main),
      el("div", { className: "switches" }, ...[split, names, commonLines].map(({ element }) => element)),
      this.saving,
      el(
        "details",
        {},
        el("summary", {}, "More options and files"),
        el("div", { className: "stack" }, el("div", { className: "switches" }, outline.element, inches.element), more),
      ),
    );
    store.onChange((isAnother) => isAnother && this.suggest());
    store.render(() => {
      const { bins, unit } = store.current.data;
      const hasOffcuts = hasSheets(store.current.data);
      [split.element.hidden, inches.element.hidden] = [!bins, !unit];
      for (const saver of this.offcuts) saver.hidden = !hasOffcuts;
      this.keepOffcut.hidden = !hasOffcuts || !unit;
    });
    this.suggest();
  }

  show(): void {
    const { best } = this.result();
    for (const saver of [...this.main, ...this.others, ...this.offcuts, this.keepOffcut]) saver.disabled = !best;
    const { checked } = this.options.commonLines.box;
    this.saving.hidden = !checked;
    if (checked && this.store.current.data.spacing) setText(this.saving, "Pieces share no lines until Spacing is 0.");
    else if (checked && best && best !== this.measured && !this.isMeasuring) this.measure(best);
  }

  private measure(best: Solution): void {
    [this.measured, this.isMeasuring] = [best, true];
    this.save(async (saver) => {
      const text = await saver.commonLinesText().finally(() => {
        this.isMeasuring = false;
      });
      setText(this.saving, text);
      this.show();
    });
  }

  private get choices(): DrawingChoices {
    const isOn = (name: keyof Exports["options"]): boolean =>
      this.options[name].box.checked && !this.options[name].element.hidden;
    return {
      split: isOn("split"),
      outline: isOn("outline"),
      names: isOn("names"),
      commonLines: isOn("commonLines"),
      inches: isOn("inches"),
    };
  }

  /** A machine would cut the outline too, so only a job with no unit has it by default. */
  private suggest(): void {
    this.options.outline.box.checked = !this.store.current.data.unit;
  }

  private save(action: (saver: Saver) => unknown): void {
    import("./saver.ts").then(({ Saver }) => action(new Saver(this.store, this.result()))).catch(showError);
  }

  private button(what: string, title: string, action: (saver: Saver) => unknown): HTMLButtonElement {
    const label = what.charAt(0).toUpperCase() + what.slice(1);
    return button(label, () => this.save(action), { title, ariaLabel: `Download ${what}` });
  }
}
