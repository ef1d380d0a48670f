// The live figures of a run, in the job's own terms.
import type { Need, Solution } from "#engine";
import { counted, money, percent, steadyLength } from "../../core/format.ts";
import { hasSheets } from "../../core/job/data.ts";
import { scaleOf, sizeText } from "../../core/job/summary.ts";
import { sum, type Usage, usagesOf, wasteOf } from "../../core/job/usage.ts";
import type { Pool } from "../../core/workers/pool.ts";
import type { CurrentJob } from "../job-store.ts";
import { el, setText } from "../ui/dom.ts";

const NOTHING = "–";

class Figure {
  readonly element: HTMLElement;
  private readonly value: HTMLElement;
  private readonly note = el("span", { className: "hint" });

  constructor(label: string, id: string, title = "") {
    this.value = el("span", { id });
    this.element = el("div", { title }, el("dt", {}, label), el("dd", {}, this.value, this.note));
  }

  show(isShown: boolean, value: string | undefined, note = ""): void {
    this.element.hidden = !isShown;
    setText(this.value, value ?? NOTHING);
    setText(this.note, note);
  }
}

/** The least stock that could hold the pieces, and how far the layout is from it. */
function boundOf({ data, needs, width, mostSets }: CurrentJob, best: Solution, usages: Usage[]): [string, string] {
  if (mostSets !== undefined) return [counted(mostSets, "set"), "at most, by area"];
  const total = (of: (need: Need) => number): number => sum(needs.map(of));
  const isPriced = usages.every(({ cost }) => cost !== undefined) && needs.some(({ kinds }) => kinds.length > 1);
  const used = sum(usages.map(({ cost, area }) => (isPriced ? (cost ?? 0) : area)));
  const least = total(({ cost, area }) => (isPriced ? cost : area));
  if (best.leftOut.length > 0) return [NOTHING, "some pieces are left out"];
  const gap = used <= least * (1 + 1e-7) ? "reached" : `${(100 * (used / least - 1)).toFixed(1)}% above it`;
  if (!data.bins) return [sizeText(data, least / width), gap];
  if (isPriced) return [money(least), gap];
  const areaOf = ({ kinds }: Need): number | undefined =>
    best.sheets.find(({ kind }) => kinds.length === 1 && kind === kinds[0])?.area;
  if (usages.some(({ isRoll }) => isRoll) || !needs.every(areaOf)) return [percent(least / used), "of the stock used"];
  const fewest = Math.round(total((need) => need.area / (areaOf(need) ?? 1)));
  return [
    counted(fewest, "sheet"),
    fewest < best.sheets.length ? `${best.sheets.length - fewest} above it` : "reached",
  ];
}

export class Figures {
  readonly element: HTMLElement;
  private readonly sets = new Figure("Whole sets", "sets");
  private readonly sheets = new Figure("Sheets", "sheet-count");
  private readonly length = new Figure("Length", "length");
  private readonly cost = new Figure("Cost", "cost");
  private readonly density = new Figure("Used", "density", "The share of the stock that the pieces cover");
  private readonly waste = new Figure(
    "Waste",
    "waste",
    "The share of the stock that is neither a piece nor the offcut",
  );
  private readonly offcut = new Figure("Offcut", "offcut", "What is left at the end of the last sheet");
  private readonly bound = new Figure("Lower bound", "bound", "No layout can do with less. Most jobs cannot reach it.");
  private readonly time = new Figure("Search time", "time");
  private shown: { job?: CurrentJob; best?: Solution } = {};

  constructor() {
    const { sets, sheets, length, cost, density, waste, offcut, bound, time } = this;
    const figures = [sets, sheets, length, cost, density, waste, offcut, bound, time];
    this.element = el("dl", { className: "figures" }, ...figures.map(({ element }) => element));
  }

  show(job: CurrentJob, { best, seconds, history }: Pool): void {
    const improved = history.at(-1)?.seconds;
    this.time.show(true, `${seconds.toFixed(2)} s`, improved ? `last improved at ${improved.toFixed(1)} s` : "");
    if (job === this.shown.job && best === this.shown.best) return;
    this.shown = { job, best };
    const { data } = job;
    const usages = best ? usagesOf(data, best) : [];
    const [onSheets, onRolls] = [usages.filter(({ isRoll }) => !isRoll), usages.filter(({ isRoll }) => isRoll)];
    const usesSheets = hasSheets(data);
    const count = sum(onSheets.map(({ sheets }) => sheets.length));
    const patterns = new Set(onSheets.flatMap(({ sheets }) => sheets.map(({ pattern }) => pattern))).size;
    const length = sum(onRolls.map(({ last }) => last.reach)) / scaleOf(data);
    const costs = onSheets.flatMap(({ cost }) => cost ?? []);
    const offcut = onSheets.map(({ last }) => last).sort((one, other) => other.offcutArea - one.offcutArea)[0];
    this.sets.show(data.fill === true, best && `${best.sets}`);
    this.sheets.show(usesSheets, best && `${count}`, patterns < count ? counted(patterns, "pattern") : "");
    this.length.show(!usesSheets || onRolls.length > 0, best && `${steadyLength(length)} ${data.unit ?? ""}`.trim());
    this.cost.show(costs.length > 0, money(sum(costs)), costs.length < usages.length ? "of what has a price" : "");
    this.density.show(!usesSheets, best && percent(best.density));
    this.waste.show(true, best && percent(wasteOf(usages)));
    this.offcut.show(
      usesSheets,
      offcut && sizeText(data, offcut.offcut, offcut.offcutWidth),
      onSheets.length > 1 ? "the largest" : "",
    );
    const [least, gap] = best ? boundOf(job, best, usages) : [];
    this.bound.show(true, least, gap);
  }
}
