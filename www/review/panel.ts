// The review after an import: what each line became, and one action for each correction.
import "../style/review.css";
import type { Method, Review, Unit } from "#files";
import { counted } from "../../core/format.ts";
import { units } from "../../core/job/constants.ts";
import type { JobData } from "../../core/job/data.ts";
import { sizeText } from "../../core/job/summary.ts";
import { importantOf, type Report } from "../job/importer.ts";
import type { Shared } from "../shared.ts";
import { button, el, field, select } from "../ui/dom.ts";
import { showError } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import { actionsFor } from "./actions.ts";
import * as changes from "./choices.ts";
import { correct, reportOf } from "./drawing.ts";
import { METHOD_NAMES, OtherReadings } from "./other-readings.ts";
import { penRows } from "./pen-list.ts";
import { boundsOf, OUTCOMES, ReviewPicture } from "./picture.ts";
import { rememberRoles, rolesToOffer } from "./remembered-roles.ts";

export class ReviewPanel {
  readonly element: HTMLElement;
  private readonly picture = new ReviewPicture(() => this.job, {
    selectionChanged: () => this.showActions(),
    gapPicked: (gap) => this.change(changes.closeGaps([gap])),
  });
  private readonly files = select([], () => this.open(this.files.value));
  private readonly unit = select(
    [["", "as the file says"], ...units().map((unit): [string, string] => [unit, unit])],
    () => this.change(changes.chooseUnit((this.unit.value || undefined) as Unit | undefined)),
  );
  private readonly scale: NumberField = new NumberField("Scale", { min: 1e-6, max: 1e6, blank: "1" }, undefined, () =>
    this.change(changes.chooseScale(this.scale.value)),
  );
  private readonly method = select(Object.entries(METHOD_NAMES), () =>
    this.change(changes.chooseMethod((this.method.value || undefined) as Method | undefined)),
  );
  private readonly otherReadings = new OtherReadings((method) => {
    this.method.focus();
    this.change(changes.chooseMethod(method));
  });
  private readonly facts = el("p", { className: "facts", role: "status" });
  private readonly legend = el("ul", { className: "legend" });
  private readonly actions = el("div", { className: "toolbar actions" });
  private readonly side = el("div", { className: "pens stack" });
  /** A drawing that gave no part is not in the job, and has no name there. */
  private name: string | undefined;
  private report: Report | undefined;
  /** Readings take their turn, so that each correction builds on the last. */
  private work: Promise<void> = Promise.resolve();
  private pending = 0;

  constructor(
    private readonly shared: Shared,
    private readonly onClose: () => void,
  ) {
    const done = button("Done", () => this.close(), { className: "primary" });
    const top = el(
      "div",
      { className: "toolbar" },
      field("Drawing", this.files),
      field("Unit", this.unit),
      this.scale.element,
      field("Read as", this.method),
      this.facts,
      done,
    );
    const { viewport } = this.picture;
    viewport.element.append(this.legend);
    this.element = el(
      "section",
      { className: "review", ariaLabel: "Review of the drawing" },
      top,
      viewport.element,
      this.actions,
      this.side,
    );
    shared.store.onChange((isAnother) => {
      const { name } = this;
      if (isAnother || (name !== undefined && !this.names().includes(name))) this.close();
      else if (name !== undefined) this.enqueue(() => this.load(name));
    });
  }

  /** A drawing of the job by its name, or one that gave no part by its report. */
  open(subject: string | Report): void {
    this.name = typeof subject === "string" ? subject : undefined;
    this.enqueue(async () => {
      if (typeof subject === "string") await this.load(subject);
      else this.show(subject);
      this.picture.viewport.fit();
    });
  }

  frame(): void {
    this.picture.viewport.paint();
  }

  private close(): void {
    [this.name, this.report] = [undefined, undefined];
    void this.otherReadings.show(undefined);
    this.onClose();
  }

  /** For its unit. */
  private get job(): JobData {
    const { data } = this.shared.store.current;
    return { ...data, unit: data.unit ?? "mm" };
  }

  private names(): string[] {
    const { store, importer } = this.shared;
    const all = new Set(store.current.data.items.flatMap(({ art }) => art?.file ?? []));
    return [...all].filter((name) => importer.canReview(name));
  }

  private enqueue(task: () => Promise<void>): void {
    this.element.ariaBusy = `${++this.pending > 0}`;
    this.work = this.work
      .then(task)
      .catch((error: unknown) => {
        showError(error);
        if (this.report) this.show(this.report);
        else this.close();
      })
      .then(() => {
        this.element.ariaBusy = `${--this.pending > 0}`;
      });
  }

  private async load(name: string): Promise<void> {
    if (name !== this.name) return;
    const report = await reportOf(this.shared, name);
    if (name === this.name && report !== this.report) this.show(report);
  }

  private change(change: changes.Change): void {
    const { name, shared } = this;
    this.enqueue(async () => {
      const { report } = this;
      if (name === undefined) return report && shared.importer.addParts([report.file], change(report.choices));
      const review = await correct(shared, name, change);
      if (review) rememberRoles(name, review);
    });
  }

  private show(report: Report): void {
    const { review, choices } = report;
    if (!review) return;
    const isRescaled = this.report !== undefined && changes.differInSize(this.report.choices, choices);
    this.report = report;
    const shown = this.name ?? report.file.name;
    this.files.replaceChildren(
      ...[...new Set([shown, ...this.names()])].sort().map((name) => el("option", { value: name }, name)),
    );
    [this.files.value, this.unit.value] = [shown, choices.unit ?? ""];
    this.method.value = choices.corrections?.method ?? "";
    this.scale.value = choices.corrections?.scale;
    const [x0, y0, x1, y1] = boundsOf(review.shapes);
    this.facts.textContent = `${sizeText(this.job, x1 - x0, y1 - y0)} overall, ${counted(review.pieces.length, "piece")}`;
    const keys = Object.keys(OUTCOMES)
      .reverse()
      .map((outcome) => {
        const count = review.shapes.filter((shape) => shape.outcome === outcome).length;
        return el("li", { className: outcome }, `${outcome} ${count}`);
      });
    this.legend.replaceChildren(...keys);
    this.picture.show(review);
    if (isRescaled) this.picture.viewport.fit();
    this.showSide(report, review);
    void this.otherReadings.show(report);
  }

  /** Keeps the focus on the button that was pressed, although it is made anew. */
  private showSide(report: Report, review: Review): void {
    const focused = this.side.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    const pens = penRows(review.pens, {
      roleChosen: (name, role) => this.change(changes.givePenRoles([[name, role]])),
      pointedAt: (places) => this.picture.highlight(({ pen }) => places.includes(pen)),
    });
    const { unit, corrections = {} } = report.choices;
    const isCorrected = unit !== undefined || changes.inForce(corrections).length > 0;
    this.side.replaceChildren(
      ...this.offer(review),
      ...this.sizes(review.sizes, corrections.sizes ?? []),
      el("h2", {}, "Pens"),
      el("ul", { className: "rows" }, ...pens),
      // Below the buttons, which would otherwise move when the pictures arrive.
      this.otherReadings.element,
      ...notesOf(report),
      button("Undo all corrections", () => this.change(changes.startAgain), { disabled: !isCorrected }),
    );
    [...this.side.querySelectorAll("button")].find(({ name }) => focused && name === focused)?.focus();
  }

  private offer(review: Review): HTMLElement[] {
    const offer = rolesToOffer(review);
    if (!offer) return [];
    const about = el("p", {}, `You gave roles to the same pens in ${offer.file}.`);
    const accept = button("Use the same roles", () => this.change(changes.givePenRoles(offer.roles)));
    return [el("div", { className: "offer stack" }, about, accept)];
  }

  private sizes(sizes: string[], chosen: string[]): HTMLElement[] {
    if (sizes.length < 2) return [];
    const choice = (label: string, isPressed: boolean, next: string[]): HTMLElement =>
      button(label, () => this.change(changes.chooseSizes(next)), {
        ariaPressed: `${isPressed}`,
        name: `size ${label}`,
      });
    const toggles = sizes.map((size) => {
      const others = chosen.filter((other) => other !== size);
      return choice(size, chosen.includes(size), chosen.includes(size) ? others : [...others, size]);
    });
    const all = choice("all", chosen.length === 0, []);
    return [
      el("h2", {}, "Sizes"),
      el("div", { className: "segments", role: "group", ariaLabel: "Sizes to cut" }, all, ...toggles),
    ];
  }

  private showActions(): void {
    const review = this.report?.review;
    const hadFocus = this.actions.contains(document.activeElement);
    this.actions.replaceChildren(
      ...(review ? actionsFor(review, this.picture, this.job, (change) => this.change(change)) : []),
    );
    if (hadFocus) this.picture.viewport.canvas.focus();
  }
}

/** The important notices, and the routine ones folded away. */
function notesOf({ reading, file, content }: Report): HTMLElement[] {
  const line = (className: string) => (note: string) => el("p", { className }, note.replace(`${file.name}: `, ""));
  const unsaved = content
    ? []
    : ["this file is too large to keep in the job, so it can be corrected only until the page is closed"];
  const important = [...importantOf(reading), ...unsaved].map(line("hint caution"));
  const routine = el("div", { className: "stack" }, ...reading.routine.map(line("hint")));
  const folded = el(
    "details",
    { hidden: reading.routine.length === 0 },
    el("summary", {}, counted(reading.routine.length, "routine note")),
    routine,
  );
  return [...(important.length > 0 ? [el("h2", {}, "To check"), ...important] : []), folded];
}
