// The inside of one contestant.
import type { Insight } from "#engine";
import { shortLength } from "../../core/format.ts";
import type { Pool } from "../../core/workers/pool.ts";
import type { CurrentJob } from "../job-store.ts";
import { button, el, section, svg } from "../ui/dom.ts";
import { colour } from "../ui/theme.ts";
import { Picture } from "./picture.ts";
import { Replay } from "./replay.ts";

const TRACE_LENGTH = 240;
const TABU_SHOWN = { entries: 30, pieces: 13 };

function sparkline(values: number[]): SVGElement {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map(
    (value, index) =>
      `${(100 * index) / Math.max(1, values.length - 1)},${28 - (26 * (value - low)) / (high - low || 1)}`,
  );
  return svg(
    "svg",
    { viewBox: "0 0 100 30", preserveAspectRatio: "none", class: "sparkline", "aria-hidden": "true" },
    svg("polyline", { points: points.join(" ") }),
  );
}

function spread(costs: number[]): Node[] {
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const members = costs.map((cost, index) =>
    svg("circle", { cx: `${3 + (94 * (cost - low)) / (high - low || 1)}%`, cy: 8 + ((index * 7) % 26), r: 4 }),
  );
  const words = `${costs.length} members, by cost from ${shortLength(low)} to ${shortLength(high)}.`;
  return [svg("svg", { class: "spread", "aria-hidden": "true" }, ...members), el("p", { className: "hint" }, words)];
}

function tabuList(entries: number[][]): Node[] {
  const text = (pieces: number[]): string =>
    pieces
      .slice(0, TABU_SHOWN.pieces)
      .map((piece) => piece + 1)
      .join(" ") + (pieces.length > TABU_SHOWN.pieces ? "…" : "");
  const chips = entries.slice(0, TABU_SHOWN.entries).map((pieces) => el("li", {}, text(pieces)));
  return [
    el("ol", { className: "chips" }, ...chips),
    el("p", { className: "hint" }, `${entries.length} entries, the newest first. Each lists pieces by number.`),
  ];
}

function trailMatrix(trails: Float64Array): Node[] {
  const side = Math.sqrt(trails.length);
  const canvas = el("canvas", {
    width: side,
    height: side,
    className: "matrix",
    role: "img",
    ariaLabel: "The pheromone matrix",
  });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = colour("accent");
  context.fillRect(0, 0, side, side);
  const [pixels, strongest] = [context.getImageData(0, 0, side, side), trails.reduce((a, b) => Math.max(a, b))];
  for (const [index, trail] of trails.entries()) pixels.data[4 * index + 3] = 255 * Math.sqrt(trail / strongest);
  context.putImageData(pixels, 0, 0);
  return [
    canvas,
    el("p", { className: "hint" }, "The stronger a cell, the more ants follow that row’s piece with that column’s."),
  ];
}

export class Inspector {
  readonly element: HTMLElement;
  private readonly picture = new Picture("The search as it happens");
  private readonly workings = el("div", { className: "workings" });
  private readonly replayArea = el("div", { className: "stack" });
  private readonly traces = new Map<string, number[]>();
  private replay: Replay | undefined;
  private traced: { insight?: Insight; evaluations?: number } = {};

  constructor(
    private readonly job: CurrentJob,
    readonly runner: Pool,
    title: Node,
    onClose: () => void,
  ) {
    const { help, source, parameters } = runner.algorithm;
    const about = el(
      "div",
      { className: "stack" },
      el("p", {}, help),
      el("p", { className: "hint" }, `Source: ${source}.`),
      this.picture.canvas,
    );
    const heading = el("div", { className: "heading" }, el("h3", {}, title), button("Close", onClose));
    const canReplay = parameters.some(({ name }) => name === "placement");
    const replayer = canReplay
      ? [
          el(
            "div",
            {},
            button("Replay the best evaluation", () => runner.requestReplay()),
          ),
          this.replayArea,
        ]
      : [];
    this.element = el(
      "section",
      { className: "card inspector", ariaLabel: "Inside the contestant" },
      heading,
      el("div", { className: "halves" }, about, this.workings),
      ...replayer,
    );
    runner.replay = undefined;
    runner.inspect(true);
  }

  /** Call every frame. */
  animate(seconds: number): void {
    const { replay, best } = this.runner;
    if (replay?.length && best && replay !== this.replay?.moments) {
      this.replay = new Replay(this.job, replay, best.length);
      this.replayArea.replaceChildren(this.replay.element);
      this.replay.element.scrollIntoView({ block: "nearest" });
    }
    this.replay?.frame(seconds);
  }

  show(): void {
    const { snapshot, insight, evaluations, best } = this.runner;
    if (snapshot) this.picture.showLayout(this.job, snapshot, best?.length ?? 0);
    if (!insight || insight === this.traced.insight) return;
    const isNew = evaluations !== this.traced.evaluations;
    this.traced = { insight, evaluations };
    const gauges = insight.gauges.map(([name, value]) => {
      const trace = [...(this.traces.get(name) ?? []), ...(isNew ? [value] : [])].slice(-TRACE_LENGTH);
      this.traces.set(name, trace);
      return el("div", {}, el("dt", {}, name), el("dd", {}, shortLength(value), sparkline(trace)));
    });
    this.workings.replaceChildren(
      el("dl", { className: "gauges" }, ...gauges),
      ...(insight.tabuList.length > 0 ? [section("Tabu list", ...tabuList(insight.tabuList))] : []),
      ...(insight.population.length > 0 ? [section("Population", ...spread(insight.population))] : []),
      ...(insight.trails.length > 0 ? [section("Pheromone", ...trailMatrix(insight.trails))] : []),
    );
  }

  close(): void {
    this.runner.inspect(false);
    this.element.remove();
  }
}
