// For those who look: the speed of the search, and its progress as a chart that loads on first use.
import { bigCount } from "../../core/format.ts";
import type { Pool } from "../../core/workers/pool.ts";
import type { DensityChart } from "../ui/chart.ts";
import { el, setText } from "../ui/dom.ts";
import { showError } from "../ui/notices.ts";
import { colour } from "../ui/theme.ts";

export class SearchDetails {
  readonly element: HTMLDetailsElement;
  private readonly rate = el("span", { id: "rate" });
  private readonly evaluations = el("span");
  private chart: DensityChart | undefined;

  /** `onOpen` asks for the figures to be shown again. */
  constructor(onOpen: () => void) {
    const speed = el("p", { className: "hint" }, this.evaluations, " evaluations, ", this.rate, " a second");
    const load = async (): Promise<void> => {
      const { DensityChart } = await import("../ui/chart.ts");
      this.chart ??= new DensityChart([() => colour("accent")], " s");
      speed.after(this.chart.element);
      onOpen();
    };
    const ontoggle = (): void => void (this.element.open && load().catch(showError));
    this.element = el(
      "details",
      { className: "search-details", ontoggle },
      el("summary", {}, "Progress of the search"),
      speed,
    );
  }

  show({ seconds, evaluations, history }: Pool, limit: number | undefined): void {
    setText(this.evaluations, bigCount(evaluations));
    setText(this.rate, bigCount(seconds > 0 ? evaluations / seconds : 0));
    if (!this.element.open) return;
    this.chart?.show([{ points: history.map((point) => [point.seconds, point.density]), now: seconds }], limit);
  }
}
