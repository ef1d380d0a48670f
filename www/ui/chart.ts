import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { el } from "./dom.ts";
import { colour, onThemeChange } from "./theme.ts";

/** Points further below a line's last are left off the scale, or a first loose layout would flatten the rest. */
const VISIBLE_POINTS = 15;

export interface Curve {
  /** Where along x each improvement came, and its density. */
  points: [number, number][];
  /** How far along x the run is. */
  now: number;
}

/** The density of each run's best layout, over time or evaluations. */
export class DensityChart {
  readonly element = el("div", { className: "chart", role: "img", ariaLabel: "Chart of the best density so far" });
  private readonly plot: uPlot;
  private readonly sizer = new ResizeObserver(() =>
    this.plot.setSize({ width: this.element.clientWidth, height: this.element.clientHeight }),
  );
  private readonly stopTheming = onThemeChange(() => this.plot.redraw());
  private limit: number | undefined;
  private lowest = 0;

  constructor(strokes: (() => string)[], unit: string) {
    const axis = {
      stroke: () => colour("muted"),
      grid: { stroke: () => colour("line"), width: 1 },
      ticks: { show: false },
    };
    const suffixed = (suffix: string) => (_: uPlot, ticks: number[]) => ticks.map((tick) => `${tick}${suffix}`);
    const line = { width: 2, points: { show: false }, paths: uPlot.paths.stepped?.({ align: 1 }) };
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
        { ...axis, size: 24, space: 70, values: suffixed(unit) },
        { ...axis, size: 52, space: 22, values: suffixed("%") },
      ],
      series: [{}, ...strokes.map((stroke) => ({ ...line, stroke }))],
    };
    this.plot = new uPlot(options, [[], ...strokes.map(() => [])], this.element);
    this.sizer.observe(this.element);
  }

  show(curves: Curve[], limit: number | undefined): void {
    const tables = curves.map(({ points, now }): [number[], number[]] => {
      const last = points.at(-1);
      const all = last ? [...points, [now, last[1]] as const] : [];
      return [all.map(([x]) => x), all.map(([, density]) => 100 * density)];
    });
    this.limit = limit;
    this.lowest = Math.min(
      ...tables.flatMap(([, percents]) => percents.filter((value) => value > (percents.at(-1) ?? 0) - VISIBLE_POINTS)),
    );
    this.plot.setData(uPlot.join(tables));
  }

  destroy(): void {
    this.sizer.disconnect();
    this.stopTheming();
    this.plot.destroy();
  }
}
