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
import { jobPanel } from "./job-panel.ts";
import { Outcome } from "./outcome.ts";
import { partsPanel } from "./parts-panel.ts";
import { Progress } from "./progress.ts";
import { ReviewSlot } from "./review-slot.ts";
import { stockPanel } from "./stock-panel.ts";
import { Workbench } from "./workbench.ts";

const DEFAULT_SECONDS = 30;
/** Figures that change faster than this cannot be read. */
const FIGURES_INTERVAL_MS = 100;
/** For those who ask for less motion, the best layout alone is shown, this seldom. */
const STILL_INTERVAL_MS = 2000;

export class NestView implements View {
  readonly element: HTMLElement;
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
  private readonly algorithm = new AlgorithmForm({ settings: [] }, () => this.restart(), this.workers.element);
  private readonly progress = new Progress();
  private readonly outcome = new Outcome(() => this.takeUpJob());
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
    const { store } = shared;
    this.workbench = new Workbench(store, () => this.setPlaying(false));
    this.exports = new Exports(store, () => this.pool);
    this.controls.element.append(this.limit.element);
    this.progress.element.append(this.exports.element);
    const sidebar = [
      jobPanel(shared),
      partsPanel(store),
      stockPanel(shared),
      section("Solver", this.algorithm.element),
    ];
    const { viewport, caption } = this.workbench;
    const workspace = [this.controls.element, viewport.element, caption, this.outcome.element, this.progress.element];
    this.element = el(
      "div",
      { className: "nest" },
      el("div", { className: "sidebar" }, ...sidebar),
      el("div", { className: "workspace" }, ...workspace),
    );
    this.review = new ReviewSlot(shared, [viewport.element, caption]);
    store.onChange((isAnother) => {
      if (isAnother || !store.current.stored) viewport.fit();
      this.takeUpJob();
    });
    const { stored, example } = store.current;
    this.isResting = stored !== undefined && !example;
    this.isPlaying = !this.isResting;
    this.pool = this.createPool(stored);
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
    const { current } = this.shared.store;
    const isLive = this.isPlaying && !pool.isFinished;
    const budget = isLive && !pool.isStepping ? controls.tick(now) : undefined;
    if (budget !== undefined) pool.step(budget);
    const isCalmed = isLive && controls.speed === "full" && prefersStillness();
    const isDue = this.pacer.isDue(now, isCalmed ? STILL_INTERVAL_MS : 0) || !isLive;
    if (this.stale.picture && isDue && (!isCalmed || pool.best)) {
      this.stale.picture = false;
      this.pacer.noteDrawn(now);
      const marksMove = !this.isPlaying || controls.speed === "slow" || controls.speed === "teaching";
      this.workbench.show(
        pool.isFinished || this.isResting || isCalmed ? undefined : pool.snapshot,
        pool.best,
        marksMove,
      );
    }
    this.workbench.viewport.paint();
    this.review.frame();
    if (this.stale.figures && (!isLive || now - this.figuresShownAt >= FIGURES_INTERVAL_MS)) {
      [this.stale.figures, this.figuresShownAt] = [false, now];
      this.progress.show(pool, this.limit.value, current.data);
      this.outcome.show(current, pool.best);
      this.exports.show();
      controls.show(this.isPlaying, pool.isFinished);
    }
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
      isWatched: true,
      onChange: () => {
        const { best, failure, isFinished } = this.pool;
        this.stale = { picture: true, figures: true };
        if (best) store.offer(best);
        if (failure) showError(`The search broke off: ${failure}. The job and the best layout are kept.`);
        else if (isFinished && !best) showError("No piece has room on this stock, between its edges, holes and zones.");
      },
    });
  }

  /** A job with a layout waits, since that may be the one being cut. Any other starts nesting. */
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
    if (isPlaying && this.isShown && this.controls.speed === "full") this.pool.play();
    else this.pool.pause();
    this.controls.show(isPlaying, this.pool.isFinished);
    this.stale = { picture: true, figures: true };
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
