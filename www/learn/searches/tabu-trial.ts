// The solvers' own tabu search on one of the thesis's jobs, with its list and without.
import { example } from "../../../core/examples.ts";
import { summarise } from "../../../core/experiments/statistics.ts";
import { dots, type Mark } from "../../canvas/marks.ts";
import { button } from "../../ui/dom.ts";
import type { Colour } from "../../ui/theme.ts";
import type { Exhibit, Stage } from "../exhibit.ts";
import { Figure, line, text, title } from "../figures/figure.ts";
import { shownCost } from "../figures/orders.ts";
import { SmallJob } from "../small-job.ts";
import { SearchQueue } from "../solving.ts";

const SEEDS = 20;
const EVALUATIONS = 2000;
const VARIANTS: { name: string; tone: Colour; settings: [string, string][] }[] = [
  { name: "The thesis’s list, of first three pieces", tone: "danger", settings: [] },
  { name: "A list of whole orders", tone: "fixed", settings: [["tabu", "order"]] },
  { name: "No list", tone: "good", settings: [["list", "0"]] },
];

export class TabuTrial extends Figure implements Exhibit {
  readonly controls = [button(`${SEEDS} more seeds`, () => this.addSeeds())];
  private readonly small = new SmallJob(example("kendall2"));
  /** The variants by turns, for one seed after another. */
  private readonly queue = new SearchQueue([]);
  private wanted = 0;

  constructor(stage: Stage) {
    super(stage);
    this.addSeeds();
  }

  private get results(): number[] {
    return this.queue.results.map((best) => best?.cost ?? Number.NaN);
  }

  private get seedsDone(): number {
    return Math.floor(this.queue.results.length / VARIANTS.length);
  }

  advance(): boolean {
    const before = this.seedsDone;
    this.queue.advance();
    return this.seedsDone > before;
  }

  caption(): string {
    if (this.seedsDone < this.wanted) return `Running ${this.wanted} seeds of ${EVALUATIONS} evaluations each…`;
    const [listed = [], , unlisted = []] = VARIANTS.map((_, variant) => this.costsOf(variant));
    const wins = unlisted.filter((cost, seed) => cost < (listed[seed] ?? 0)).length;
    const [withList, without] = [listed, unlisted].map((costs) => shownCost(summarise(costs).mean));
    return `Over ${this.wanted} seeds the mean cost is [${withList} with the thesis’s list](danger) and [${without} with none](good). Having no list did better on ${wins} of them.`;
  }

  close(): void {
    this.queue.free();
    this.small.free();
  }

  protected draw(): Mark[] {
    const area = this.area([40, 10, 780, 450], [14, 10, 312, 380]);
    const [left, top, width, height] = area;
    const floor = top + height - 34;
    const heading = title(area, "Best cost of each run. Left is better.");
    if (this.seedsDone === 0) return [heading];
    const [low, high] = [
      100 * Math.floor(Math.min(...this.results) / 100),
      100 * Math.floor(Math.max(...this.results) / 100 + 1),
    ];
    const across = (cost: number): number => left + (width * (cost - low)) / (high - low);
    const pitch = (floor - top - 30) / VARIANTS.length;
    const bands = VARIANTS.flatMap(({ name, tone }, variant) => {
      const [costs, y] = [this.costsOf(variant), top + 40 + variant * pitch];
      const { mean } = summarise(costs);
      // Spread downwards by seed, so that equal costs do not hide one another.
      const points = costs.map((cost, seed) => ({ x: across(cost), y: y + 22 + ((seed % 7) * (pitch - 66)) / 6 }));
      return [
        text(left, y, name, tone, { align: "start" }),
        dots(points, tone, 4.5, { opacity: 0.6 }),
        line([across(mean), y + 14, across(mean), y + pitch - 36], "text", { width: 2.5 }),
        text(across(mean), y + pitch - 26, `mean ${shownCost(mean)}`, "text", { size: 13 }),
      ];
    });
    const ticks = [low, (low + high) / 2, high].map((cost) =>
      text(across(cost), floor + 14, shownCost(cost), "muted", { size: 12 }),
    );
    return [heading, line([left, floor, left + width, floor], "line"), ...ticks, ...bands];
  }

  private addSeeds(): void {
    for (let count = 0; count < SEEDS; count++) {
      const seed = ++this.wanted;
      this.queue.add(
        VARIANTS.map(({ settings }) => [
          this.small.job,
          { algorithm: "tabu", settings, seed, evaluations: EVALUATIONS },
        ]),
      );
    }
  }

  private costsOf(variant: number): number[] {
    return this.results
      .slice(0, this.seedsDone * VARIANTS.length)
      .filter((_, run) => run % VARIANTS.length === variant);
  }
}
