import { messageOf } from "../../core/errors.ts";
import { bigCount, percent, shortLength, steadyLength } from "../../core/format.ts";
import { isBetter } from "../../core/job/open.ts";
import type { Platform, Pool } from "../../core/workers/pool.ts";
import type { JobStore } from "../job-store.ts";
import { DensityChart } from "../ui/chart.ts";
import { button, el, setText, table } from "../ui/dom.ts";
import { RunControls } from "../ui/run-controls.ts";
import type { View } from "../view.ts";
import { CORES } from "../workers/browser.ts";
import { type Contestants, contestantColour, nameTag } from "./contestants.ts";
import { Inspector } from "./inspector.ts";
import { Picture } from "./picture.ts";
import { Race } from "./race.ts";

const REDRAW_MS = 100;

interface Lane {
  runner: Pool;
  label: string;
  picture: Picture;
  density: HTMLElement;
}

export class RacePage implements View {
  readonly element: HTMLElement;
  private readonly controls = new RunControls({
    toggle: () => (this.race?.isFinished ? this.restart(true) : this.setPlaying(!this.isPlaying)),
    step: () => {
      this.setPlaying(false);
      this.race?.step(0);
    },
    reset: () => this.restart(this.isPlaying),
    speedChanged: () => this.setPlaying(this.isPlaying),
  });
  private readonly cards = el("div", { className: "lanes" });
  private readonly board = el("div", { className: "card scrolls", tabIndex: 0 });
  private readonly chartArea = el("div", { className: "card" });
  private race: Race | undefined;
  private lanes: Lane[] = [];
  private chart: DensityChart | undefined;
  private inspector: Inspector | undefined;
  private isPlaying = true;
  private isShown = false;
  private isStale = true;
  private last = { frame: 0, redraw: 0 };

  constructor(
    private readonly platform: Platform,
    private readonly store: JobStore,
    private readonly contestants: Contestants,
  ) {
    const results = el("div", { className: "halves" }, this.board, this.chartArea);
    this.element = el(
      "div",
      { className: "page" },
      this.controls.element,
      el("div", { className: "content" }, this.cards, results),
    );
    new ResizeObserver(() => {
      this.isStale = true;
    }).observe(this.cards);
  }

  enter(): void {
    this.isShown = true;
    if (this.race) this.setPlaying(this.isPlaying);
    else this.restart(true);
  }

  leave(): void {
    this.isShown = false;
    this.race?.setFlatOut(false);
  }

  /** While another page is shown, it only lets go of the old race. */
  restart(isPlaying: boolean): void {
    const inspected = this.lanes.findIndex(({ runner }) => runner === this.inspector?.runner);
    this.inspect(undefined);
    this.race?.close();
    this.race = undefined;
    if (!this.isShown) return;
    const { choices, labels, budget } = this.contestants;
    const onChange = (): void => {
      this.isStale = true;
    };
    let refusal: HTMLElement | undefined;
    try {
      this.race = new Race(this.platform, {
        job: this.store.current.engine,
        choices,
        budget,
        seed: this.controls.seed,
        cores: CORES,
        onChange,
      });
    } catch (error) {
      refusal = el(
        "p",
        { className: "card caution", role: "alert" },
        `${messageOf(error)}. Change that contestant, or pick another job.`,
      );
    }
    this.lanes = (this.race?.runners ?? []).map((runner, index) => {
      const label = labels[index] ?? "";
      return { runner, label, picture: new Picture(`The best layout of ${label}`), density: el("b") };
    });
    this.cards.replaceChildren(...(refusal ? [refusal] : this.lanes.map((lane, index) => this.card(lane, index))));
    this.chart?.destroy();
    this.chart = new DensityChart(
      choices.map((_, index) => () => contestantColour(index)),
      budget.seconds ? " s" : "",
    );
    this.chartArea.replaceChildren(
      el("h2", {}, `Density by ${budget.seconds ? "search time" : "evaluations"}`),
      this.chart.element,
    );
    this.inspect(inspected);
    this.setPlaying(isPlaying);
  }

  frame(now: number): void {
    const { race } = this;
    const budget = this.isPlaying && race && !race.isStepping ? this.controls.tick(now) : undefined;
    if (budget !== undefined) race?.step(budget);
    this.inspector?.animate(Math.min(0.1, (now - this.last.frame) / 1000));
    this.last.frame = now;
    if (!this.isStale || (this.controls.speed === "full" && now - this.last.redraw < REDRAW_MS)) return;
    this.isStale = false;
    this.last.redraw = now;
    this.controls.show(this.isPlaying, race?.isFinished ?? false);
    this.showLanes();
    this.showStandings();
    this.inspector?.show();
  }

  private card({ label, picture, density }: Lane, index: number): HTMLElement {
    const opener = button("Look inside", () => this.inspect(index), {
      ariaLabel: `Look inside contestant ${index + 1}`,
    });
    const footer = el("div", { className: "heading" }, density, opener);
    return el("div", { className: "card lane" }, el("h3", {}, nameTag(index, label)), picture.canvas, footer);
  }

  private inspect(index = -1): void {
    this.inspector?.close();
    const lane = this.lanes[index];
    this.inspector =
      lane && new Inspector(this.store.current, lane.runner, nameTag(index, lane.label), () => this.inspect());
    if (this.inspector) this.cards.after(this.inspector.element);
    this.inspector?.element.scrollIntoView({ block: "nearest" });
    this.isStale = true;
  }

  private setPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.race?.setFlatOut(isPlaying && this.controls.speed === "full");
    this.isStale = true;
  }

  /** All at one scale. At full speed each shows its best layout, and when slowed, its search. */
  private showLanes(): void {
    const job = this.store.current;
    const longest = Math.max(
      job.lowerBound,
      ...this.lanes.map(({ runner }) => runner.best?.length ?? runner.snapshot?.length ?? 0),
    );
    for (const { runner, picture, density } of this.lanes) {
      const showsSearch = this.controls.speed !== "full" && !runner.isFinished;
      const shown = showsSearch ? runner.snapshot : (runner.best ?? runner.snapshot);
      picture.showLayout(job, shown, longest);
      const best = runner.best
        ? `${showsSearch ? "Searching; best " : ""}${percent(runner.best.density)}`
        : "No layout yet";
      setText(density, runner.failure ? `Broke off: ${runner.failure}` : best);
    }
  }

  private showStandings(): void {
    const beats = ({ runner }: Lane, other: Lane): number =>
      Number(!!runner.best && isBetter(runner.best, other.runner.best));
    const ranked = [...this.lanes.entries()].sort(([, a], [, b]) => beats(b, a) - beats(a, b));
    const rows = ranked.map(([index, { label, runner }]) => [
      nameTag(index, label),
      runner.best ? percent(runner.best.density) : "",
      runner.best ? steadyLength(runner.best.length) : "",
      runner.best?.cost === undefined ? "" : shortLength(runner.best.cost),
      bigCount(runner.evaluations),
      runner.seconds.toFixed(2),
    ]);
    this.board.replaceChildren(
      el("h2", {}, "Leaderboard"),
      table(["Contestant", "Density", "Length", "Own cost", "Evaluations", "Seconds"], rows),
    );
    const { seconds, evaluations } = this.contestants.budget;
    const axis = seconds ? "seconds" : "evaluations";
    const curves = this.lanes.map(({ runner }) => ({
      points: runner.history.map((point): [number, number] => [point[axis], point.density]),
      now: runner[axis],
    }));
    if (curves.length > 0) this.chart?.show(curves, seconds ?? evaluations);
  }
}
