import "../style/nest.css";
import { messageOf } from "../errors.ts";
import type { JobStore } from "../job-store.ts";
import { AlgorithmForm } from "../ui/algorithm-form.ts";
import { button, download, el, section } from "../ui/dom.ts";
import { JobPanel } from "../ui/job-panel.ts";
import { showError } from "../ui/notices.ts";
import { NumberField } from "../ui/number-field.ts";
import { RunControls } from "../ui/run-controls.ts";
import type { View } from "../view.ts";
import { CORES } from "../workers/browser.ts";
import { MAX_WORKERS, type Platform, Pool } from "../workers/pool.ts";
import { Progress } from "./progress.ts";
import { Strips } from "./strips.ts";

const DEFAULT_SECONDS = 30;
/** Figures that change faster than this cannot be read. */
const FIGURES_INTERVAL_MS = 100;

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
  private readonly exports = [
    button("Download SVG", () => this.save("svg")),
    button("Download JSON", () => this.save("json")),
  ];
  private readonly progress = new Progress();
  private readonly strips: Strips;
  private pool: Pool;
  private isPlaying = true;
  private isShown = false;
  private stale = { picture: true, figures: true };
  private lastFigures = 0;

  constructor(
    private readonly platform: Platform,
    private readonly store: JobStore,
  ) {
    this.strips = new Strips(store.current);
    const jobPanel = new JobPanel(store);
    this.controls.element.append(this.limit.element, el("div", { className: "buttons exports" }, ...this.exports));
    const sidebar = [jobPanel.chooser, section("Solver", this.algorithm.element), jobPanel.list];
    const workspace = [this.controls.element, this.strips.viewport.element, this.strips.caption, this.progress.element];
    this.element = el(
      "div",
      { className: "nest" },
      el("div", { className: "sidebar" }, ...sidebar),
      el("div", { className: "workspace" }, ...workspace),
    );
    store.onChange(() => {
      this.isPlaying = true;
      this.restart();
    });
    this.pool = this.createPool();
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
    const budget = this.isPlaying && !pool.isFinished && !pool.isStepping ? controls.tick(now) : undefined;
    if (budget !== undefined) pool.step(budget);
    if (this.stale.picture) {
      this.stale.picture = false;
      const marksMove = !this.isPlaying || controls.speed === "slow" || controls.speed === "teaching";
      this.strips.show(pool.isFinished ? undefined : pool.snapshot, pool.best, marksMove);
    }
    this.strips.viewport.paint();
    const isLive = this.isPlaying && !pool.isFinished;
    if (this.stale.figures && (!isLive || now - this.lastFigures >= FIGURES_INTERVAL_MS)) {
      this.stale.figures = false;
      this.lastFigures = now;
      this.progress.show(pool, this.limit.value);
      controls.show(this.isPlaying, pool.isFinished);
      for (const exporter of this.exports) exporter.disabled = !pool.best;
    }
  }

  private createPool(): Pool {
    const { engine, stored } = this.store.current;
    const { seed } = this.controls;
    try {
      engine.checkRun({ ...this.algorithm.choice, seed });
    } catch (error) {
      showError(`${messageOf(error)}. The default algorithm runs instead.`);
      this.algorithm.choose({ settings: [] });
    }
    return new Pool(this.platform, {
      job: engine,
      run: { ...this.algorithm.choice, seed },
      workers: this.workers.value ?? 1,
      seconds: this.limit.value,
      start: stored,
      isWatched: true,
      onChange: () => {
        this.stale = { picture: true, figures: true };
        if (this.pool.failure)
          showError(`The search broke off: ${this.pool.failure}. The job and the best layout are kept.`);
      },
    });
  }

  private restart(): void {
    this.pool.close();
    this.pool = this.createPool();
    this.strips.clear(this.store.current);
    this.setPlaying(this.isPlaying);
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    if (isPlaying && this.isShown && this.controls.speed === "full") this.pool.play();
    else this.pool.pause();
    this.controls.show(isPlaying, this.pool.isFinished);
    this.stale = { picture: true, figures: true };
  }

  private toggle(): void {
    if (this.pool.isFinished) {
      this.isPlaying = true;
      this.restart();
    } else {
      this.setPlaying(!this.isPlaying);
    }
  }

  private step(): void {
    this.setPlaying(false);
    this.pool.step(0);
  }

  private save(format: "svg" | "json"): void {
    const { engine, name } = this.store.current;
    const { best, seconds } = this.pool;
    if (!best) return;
    const text = format === "svg" ? engine.toSvg(best.layout) : engine.toJson(best.layout, seconds);
    download(
      `${name}-nested.${format}`,
      new Blob([text], { type: format === "svg" ? "image/svg+xml" : "application/json" }),
    );
  }
}
