import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { el } from "./dom.ts";
import { colour, onThemeChange } from "./theme.ts";

/** Points below the best are left off the scale, or the first loose layout would flatten the rest. */
const VISIBLE_POINTS = 15;

/** Density over time. */
export class DensityChart {
  readonly element = el("div", { className: "chart", role: "img", ariaLabel: "Chart of the best density over time" });
  private readonly plot: uPlot;
  private limit: number | undefined;
  private lowest = 0;

  constructor() {
    const axis = {
      stroke: () => colour("muted"),
      grid: { stroke: () => colour("line"), width: 1 },
      ticks: { show: false },
    };
    const suffixed = (unit: string) => (_: uPlot, ticks: number[]) => ticks.map((tick) => `${tick}${unit}`);
    const options: uPlot.Options = {
      width: 0,
      height: 0,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_, __, now) => [0, Math.max(this.limit ?? 1, now ?? 0)] },
        y: { range: (_, __, best) => (best ? [Math.floor(this.lowest - 0.2), Math.ceil(best + 0.2)] : [0, 100]) },
      },
      axes: [
        { ...axis, size: 24, values: suffixed(" s") },
        { ...axis, size: 48, space: 22, values: suffixed("%") },
      ],
      series: [
        {},
        {
          stroke: () => colour("accent"),
          width: 2,
          points: { show: false },
          paths: uPlot.paths.stepped?.({ align: 1 }),
        },
      ],
    };
    this.plot = new uPlot(options, [[], []], this.element);
    const fill = (): void => this.plot.setSize({ width: this.element.clientWidth, height: this.element.clientHeight });
    new ResizeObserver(fill).observe(this.element);
    onThemeChange(() => this.plot.redraw());
  }

  show(history: { seconds: number; density: number }[], now: number, limit: number | undefined): void {
    const last = history.at(-1);
    const points = last ? [...history, { ...last, seconds: now }] : [];
    const percents = points.map(({ density }) => 100 * density);
    this.limit = limit;
    this.lowest = percents.find((value) => value > (percents.at(-1) ?? 0) - VISIBLE_POINTS) ?? 0;
    this.plot.setData([points.map(({ seconds }) => seconds), percents]);
  }
}
