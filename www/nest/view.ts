import "../style/job.css";
import "../style/nest.css";
import type { Solution } from "#engine";
import { messageOf } from "../../core/errors.ts";
import { MAX_WORKERS, Pool } from "../../core/workers/pool.ts";
import { Pacer } from "../canvas/pacer.ts";
import type { Shared } from "../shared.ts";
import { AlgorithmForm } from "../ui/algorithm-form.ts";
import { el, section } from "../ui/dom.ts";
import { clearError, showError } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import { RunControls } from "../ui/run-controls.ts";
import { prefersStillness } from "../ui/theme.ts";
import type { View } from "../view.ts";
import { CORES } from "../workers/browser.ts";
import { Exports } from "./exports.ts";
import { Figures } from "./figures.ts";
import { filesPanel } from "./files-panel.ts";
import { jobPanel } from "./job-panel.ts";
import { LitPart } from "./lit-part.ts";
import { Outcome } from "./outcome.ts";
import { paneTabs } from "./panes.ts";
import { partsPanel } from "./parts-panel.ts";
import { ReviewSlot } from "./review-slot.ts";
import { SearchDetails } from "./search-details.ts";
import { stockPanel } from "./stock/panel.ts";
import { StockQuestion } from "./stock/question.ts";
import { Workbench } from "./workbench.ts";

const DEFAULT_SECONDS = 30;
/** Figures that change faster than this cannot be read. */
const FIGURES_INTERVAL_MS = 100;
/** For those who ask for less motion, the best layout alone is shown, this seldom. */
const STILL_INTERVAL_MS = 2000;

export class NestView implements View {
  readonly element = el("div", { className: "nest" });
  private readonly controls = new RunControls({
    toggle: () => this.toggle(),
    step: () => this.step(),
    reset: () => this.restart(),
    speedChanged: () => this.setPlaying(this.isPlaying),
  });
  private readonly limit = new NumberField(
    "Time limit (s)",
    { min: 0.01, max: 1e6, blank: "none" },
    DEFAULT_SECONDS,
    () => this.pool.setTimeLimit(this.limit.value),
  );
  private readonly workers = new NumberField("workers", { min: 1, max: MAX_WORKERS, isWhole: true }, CORES, () =>
    this.restart(),
  );
  private readonly searchSwitch = el("input", {
    type: "checkbox",
    onchange: () => this.showSearch(this.searchSwitch.checked),
  });
  private readonly algorithm = new AlgorithmForm({ settings: [] }, () => this.restart(), this.workers.element);
  private readonly figures = new Figures();
  private readonly details = new SearchDetails(() => this.invalidate());
  private readonly workspace = el("div", { className: "workspace" });
  private readonly outcome: Outcome;
  private readonly exports: Exports;
  private readonly workbench: Workbench;
  private readonly review: ReviewSlot;
  private pool: Pool;
  private isPlaying: boolean;
  private isShown = false;
  /** A layout that was kept is shown alone, until the search is asked for. */
  private isResting: boolean;
  private stale = { picture: true, figures: true };
  private readonly pacer = new Pacer();
  private figuresShownAt = 0;

  constructor(private readonly shared: Shared) {
    const [{ store }, lit] = [shared, new LitPart()];
    this.workbench = new Workbench(store, lit, () => this.setPlaying(false));
    this.exports = new Exports(store, () => this.pool);
    this.outcome = new Outcome(() => this.takeUpJob(), this.exports.keepOffcut);
    this.arrange(lit);
    const { viewport, caption } = this.workbench;
    this.review = new ReviewSlot(shared, [viewport.element, caption]);
    store.onChange((isAnother) => {
      if (isAnother || !store.current.stored) viewport.fit();
      if (isAnother) this.showSearch(store.current.example !== undefined);
      this.takeUpJob();
    });
    const { stored, example } = store.current;
    this.isResting = stored !== undefined && !example;
    this.isPlaying = !this.isResting;
    this.searchSwitch.checked = example !== undefined;
    this.pool = this.createPool(stored);
    this.showSearch(this.searchSwitch.checked);
  }

  private arrange(lit: LitPart): void {
    const { shared, controls, workbench, exports } = this;
    const question = new StockQuestion(shared.store);
    const [speed, seed] = controls.element.querySelectorAll(".field");
    for (const control of [controls.element.querySelectorAll("button")[1], speed]) control?.classList.add("for-search");
    controls.element.append(
      this.limit.element,
      el("label", { className: "check" }, this.searchSwitch, "Show the search"),
    );
    const progress = el("div", { className: "progress" }, this.figures.element, this.details.element);
    this.workspace.append(
      controls.element,
      workbench.viewport.element,
      workbench.caption,
      this.outcome.element,
      progress,
      question.element,
    );
    const pane = (name: string, ...sections: HTMLElement[]): HTMLElement =>
      el("div", { className: `pane for-${name}` }, ...sections);
    this.element.append(
      paneTabs(this.element),
      pane("parts", jobPanel(shared, exports.jobFile), partsPanel(shared.store, lit), filesPanel(shared)),
      this.workspace,
      pane(
        "stock",
        stockPanel(shared, (material) => question.ask(material)),
        section("Solver", this.algorithm.element, seed as Element),
      ),
      pane("download", exports.element),
    );
  }

  enter(): void {
    this.isShown = true;
    this.setPlaying(this.isPlaying);
  }

  /** The run waits, so that the other views have the cores. */
  leave(): void {
    this.isShown = false;
    this.pool.pause();
  }

  frame(now: number): void {
    const { pool, controls } = this;
    const { current, lacksStock } = this.shared.store;
    const isLive = this.isPlaying && !pool.isFinished && !lacksStock;
    const budget = isLive && !pool.isStepping && !this.isAtFullSpeed ? controls.tick(now) : undefined;
    if (budget !== undefined) pool.step(budget);
    const isCalmed = isLive && this.isAtFullSpeed && prefersStillness();
    const isDue = this.pacer.isDue(now, isCalmed ? STILL_INTERVAL_MS : 0) || !isLive;
    if (this.stale.picture && isDue && (!isCalmed || pool.best)) {
      this.stale.picture = false;
      const marksMove = !this.isPlaying || controls.speed === "slow" || controls.speed === "teaching";
      const showsSearch = this.searchSwitch.checked && !pool.isFinished && !this.isResting && !isCalmed;
      if (this.workbench.show(showsSearch ? pool.snapshot : undefined, pool.best, marksMove)) this.pacer.noteDrawn(now);
    }
    this.workbench.viewport.paint();
    this.review.frame();
    if (this.stale.figures && (!isLive || now - this.figuresShownAt >= FIGURES_INTERVAL_MS)) {
      [this.stale.figures, this.figuresShownAt] = [false, now];
      this.figures.show(current, pool);
      this.details.show(pool, this.limit.value);
      this.outcome.show(current, pool.best);
      this.exports.show();
      controls.show(this.isPlaying, pool.isFinished);
    }
  }

  /** A search that nobody sees has no reason to be slow. */
  private get isAtFullSpeed(): boolean {
    return this.controls.speed === "full" || !this.searchSwitch.checked;
  }

  private showSearch(isOn: boolean): void {
    this.searchSwitch.checked = isOn;
    this.workspace.classList.toggle("searching", isOn);
    this.pool.watch(isOn);
    this.setPlaying(this.isPlaying);
  }

  private invalidate(): void {
    this.stale = { picture: true, figures: true };
  }

  private createPool(start: Solution | undefined): Pool {
    const { platform, store } = this.shared;
    const { engine } = store.current;
    const { seed } = this.controls;
    try {
      engine.checkRun({ ...this.algorithm.choice, seed });
    } catch (error) {
      showError(`${messageOf(error)}. The default algorithm runs instead.`);
      this.algorithm.choose({ settings: [] });
    }
    return new Pool(platform, {
      job: engine,
      run: { ...this.algorithm.choice, seed },
      workers: this.workers.value ?? 1,
      seconds: this.limit.value,
      start,
      isWatched: this.searchSwitch.checked,
      onChange: () => {
        const { best, failure, isFinished } = this.pool;
        this.invalidate();
        if (best) store.offer(best);
        if (failure) showError(`The search broke off: ${failure}. The job and the best layout are kept.`);
        else if (isFinished && !best) showError("No piece has room on this stock, between its edges, holes and zones.");
      },
    });
  }

  /** A job with a layout waits, since that may be the one being cut. Any other starts nesting, once it has stock. */
  private takeUpJob(): void {
    const { stored } = this.shared.store.current;
    const hasOwnCost = this.pool.algorithm.hasOwnCost;
    if (stored && hasOwnCost) this.algorithm.choose({ settings: [] });
    this.isPlaying = !stored;
    this.restart(stored);
    this.isResting = stored !== undefined;
  }

  private restart(start?: Solution): void {
    this.pool.close();
    this.pool = this.createPool(start);
    this.workbench.clear();
    this.isResting = false;
    this.pacer.hurry();
    this.setPlaying(this.isPlaying);
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.isResting &&= !isPlaying;
    if (isPlaying && this.isShown && this.isAtFullSpeed && !this.shared.store.lacksStock) this.pool.play();
    else this.pool.pause();
    this.controls.show(isPlaying, this.pool.isFinished);
    this.invalidate();
  }

  /** Another run goes on from the layout on screen. Reset starts from nothing. */
  private toggle(): void {
    if (this.pool.isFinished) {
      clearError();
      this.isPlaying = true;
      this.restart(this.pool.best);
    } else {
      this.setPlaying(!this.isPlaying);
    }
  }

  private step(): void {
    this.isResting = false;
    this.setPlaying(false);
    this.pool.step(0);
  }
}
