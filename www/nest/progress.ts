import { bigCount, percent, steadyLength } from "../../core/format.ts";
import type { JobData } from "../../core/job/data.ts";
import { scaleOf } from "../../core/job/summary.ts";
import type { Pool } from "../../core/workers/pool.ts";
import { DensityChart } from "../ui/chart.ts";
import { el, setText } from "../ui/dom.ts";
import { colour } from "../ui/theme.ts";

const NOTHING = "–";

/** The live figures, and the chart. */
export class Progress {
  readonly element: HTMLElement;
  private readonly chart = new DensityChart([() => colour("accent")], " s");
  private readonly density = el("dd", { id: "density" });
  private readonly length = el("dd", { id: "length" });
  private readonly rate = el("dd", { id: "rate" });
  private readonly time = el("dd", { id: "time" });

  constructor() {
    const figure = (label: string, value: HTMLElement): HTMLElement => el("div", {}, el("dt", {}, label), value);
    const figures = el(
      "dl",
      { className: "figures" },
      figure("Density", this.density),
      figure("Length", this.length),
      figure("Evaluations a second", this.rate),
      figure("Search time", this.time),
    );
    this.element = el("div", { className: "progress" }, figures, this.chart.element);
  }

  show({ best, seconds, evaluations, history }: Pool, limit: number | undefined, data: JobData): void {
    setText(this.density, best ? percent(best.density) : NOTHING);
    setText(this.length, best ? `${steadyLength(best.length / scaleOf(data))} ${data.unit ?? ""}`.trim() : NOTHING);
    setText(this.rate, evaluations > 0 && seconds > 0 ? bigCount(evaluations / seconds) : NOTHING);
    setText(this.time, `${seconds.toFixed(2)} s`);
    this.chart.show([{ points: history.map((point) => [point.seconds, point.density]), now: seconds }], limit);
  }
}
