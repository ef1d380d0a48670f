import { messageOf } from "../../core/errors.ts";
import type { Platform } from "../../core/workers/pool.ts";
import { DensityChart } from "../ui/chart.ts";
import { button, el, setText } from "../ui/dom.ts";
import { showWarning } from "../ui/notices.ts";
import { RunControls } from "../ui/run-controls.ts";
import type { Address, View } from "../view.ts";
import { CORES } from "../workers/browser.ts";
import { Inspector } from "./inspector.ts";
import { Lane } from "./lane.ts";
import { leaderboard } from "./leaderboard.ts";
import { contestantColour, nameTag } from "./name-tag.ts";
import { type Entrant, Race } from "./race.ts";
import type { SetUp } from "./set-up.ts";

const REDRAW_MS = 100;
const ADDRESS = "#/compare/race";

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
  private readonly linker = button("Copy link", () => void this.copyLink());
  private readonly cards = el("div", { className: "lanes" });
  private readonly board = el("div", { className: "card scrolls", tabIndex: 0 });
  private readonly chartArea = el("div", { className: "card plot" });
  private race: Race | undefined;
  private lanes: Lane[] = [];
  private chart: DensityChart | undefined;
  private inspector: Inspector | undefined;
  private isPlaying = true;
  private isShown = false;
  private isStale = true;
  private visits = 0;
  private last = { frame: 0, redraw: 0 };

  constructor(
    private readonly platform: Platform,
    private readonly setUp: SetUp,
  ) {
    this.controls.element.append(this.linker);
    const results = el("div", { className: "halves standings" }, this.board, this.chartArea);
    this.element = el(
      "div",
      { className: "page race" },
      this.controls.element,
      el("div", { className: "content" }, this.cards, results),
    );
    new ResizeObserver(() => {
      this.isStale = true;
    }).observe(this.cards);
    setUp.onChange((isDecision) => {
      // The address no longer describes the race.
      if (this.isShown && !isDecision && location.hash.startsWith(ADDRESS)) history.replaceState(null, "", ADDRESS);
      this.restart(true);
    });
  }

  get entrants(): Entrant[] {
    return this.race?.entrants ?? [];
  }

  enter({ query }: Pick<Address, "query">): void {
    this.leave();
    const visit = this.visits;
    const show = (): void => {
      if (visit !== this.visits) return;
      this.isShown = true;
      // A script may have been edited since.
      const sources = (choices: Entrant["choice"][]): string => JSON.stringify(choices.map(({ script }) => script));
      const isCurrent = sources(this.entrants.map(({ choice }) => choice)) === sources(this.setUp.contestants.choices);
      if (this.race && isCurrent) this.setPlaying(this.isPlaying);
      else this.restart(true);
    };
    if (query.size === 0) show();
    else void this.follow(query).then(show);
  }

  leave(): void {
    this.visits += 1;
    this.isShown = false;
    this.race?.setFlatOut(false);
  }

  /** While another page is shown, it only lets go of the old race. */
  restart(isPlaying: boolean): void {
    const { inspector } = this;
    const inspected = inspector && this.entrants.findIndex(({ runner }) => runner === inspector.runner);
    this.inspect(undefined);
    this.race?.close();
    this.race = undefined;
    this.lanes = [];
    if (!this.isShown) return;
    const { choices, budget } = this.setUp.contestants;
    this.race = new Race(this.platform, {
      job: this.setUp.store.current.engine,
      choices,
      budget,
      seed: this.controls.seed,
      cores: CORES,
      onChange: () => {
        this.isStale = true;
      },
    });
    this.lanes = this.entrants.map((entrant, index) => new Lane(entrant, index, () => this.inspect(index)));
    this.cards.replaceChildren(...this.lanes.map(({ element }) => element));
    this.chart?.destroy();
    this.chart = new DensityChart(
      choices.map((_, index) => () => contestantColour(index)),
      budget.seconds ? " s" : "",
    );
    const isOnSheets = this.setUp.store.current.sheets.length > 0;
    this.chartArea.replaceChildren(
      el(
        "h2",
        {},
        `${isOnSheets ? "Density up to the offcut," : "Density"} by ${budget.seconds ? "search time" : "evaluations"}`,
      ),
      this.chart.element,
    );
    setText(this.linker, "Copy link");
    this.inspect(inspected);
    this.setPlaying(isPlaying);
  }

  frame(now: number): void {
    const { race } = this;
    if (!race) return;
    const budget = this.isPlaying && !race.isStepping ? this.controls.tick(now) : undefined;
    if (budget !== undefined) race.step(budget);
    this.inspector?.animate(Math.min(0.1, (now - this.last.frame) / 1000));
    this.last.frame = now;
    if (!this.isStale || (this.controls.speed === "full" && now - this.last.redraw < REDRAW_MS)) return;
    this.isStale = false;
    this.last.redraw = now;
    this.controls.show(this.isPlaying, race.isFinished);
    this.showLanes();
    this.showStandings();
    this.inspector?.show();
  }

  private async follow(query: URLSearchParams): Promise<void> {
    const seed = (await this.setUp.open(query, "race"))?.contest.seed;
    if (seed !== undefined) this.controls.seed = seed;
  }

  /** Where the clipboard is refused, the address bar has the link. */
  private async copyLink(): Promise<void> {
    try {
      const link = new URL(`${ADDRESS}?${await this.setUp.query({ seed: this.controls.seed })}`, location.href).href;
      const isCopied = await navigator.clipboard?.writeText(link).then(
        () => true,
        () => false,
      );
      if (!isCopied || location.hash.startsWith(ADDRESS)) history.replaceState(null, "", link);
      setText(this.linker, isCopied ? "Link copied" : "Link in address bar");
    } catch (error) {
      showWarning(`The race has no link: ${messageOf(error)}.`);
    }
  }

  private inspect(index = -1): void {
    this.inspector?.close();
    const { runner, name = "" } = this.entrants[index] ?? {};
    this.inspector =
      runner && new Inspector(this.setUp.store.current, runner, nameTag(index, name), () => this.inspect());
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
    const job = this.setUp.store.current;
    const lengths = this.entrants.map(({ runner }) => runner?.best?.length ?? runner?.snapshot?.length ?? 0);
    for (const lane of this.lanes) lane.show(job, Math.max(job.lowerBound, ...lengths), this.controls.speed !== "full");
  }

  private showStandings(): void {
    const isOnSheets = this.setUp.store.current.sheets.length > 0;
    this.board.replaceChildren(el("h2", {}, "Leaderboard"), leaderboard(this.entrants, isOnSheets));
    const { seconds, evaluations } = this.setUp.contestants.budget;
    const axis = seconds ? "seconds" : "evaluations";
    const curves = this.entrants.map(({ runner }) => ({
      points: runner?.history.map((point): [number, number] => [point[axis], point.netDensity]) ?? [],
      now: runner?.[axis] ?? 0,
    }));
    this.chart?.show(curves, seconds ?? evaluations);
  }
}
