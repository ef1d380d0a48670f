// An experiment's figures as tables.
import { withTitles } from "../../core/experiments/names.ts";
import { type Cell, type Figures, type Overall, rankOnJob } from "../../core/experiments/results.ts";
import { shortLength } from "../../core/format.ts";
import { el, svg, table } from "../ui/dom.ts";
import { contestantColour, nameTag } from "./name-tag.ts";

const figure = (value: number): string => (Number.isNaN(value) ? "" : shortLength(value));

function boxPlot({ least, quartiles, most }: Figures, entry: number, low: number, high: number): SVGElement {
  const share = (value: number): number => 2 + (96 * (value - low)) / (high - low || 1);
  const [first, median, third] = quartiles.map(share) as [number, number, number];
  const label = `From ${shortLength(least)} to ${shortLength(most)}; quartiles ${quartiles.map(shortLength).join(", ")}`;
  return svg(
    "svg",
    { class: "box-plot", role: "img", "aria-label": label },
    svg("line", { x1: `${share(least)}%`, x2: `${share(most)}%`, y1: 14, y2: 14 }),
    svg("rect", { x: `${first}%`, width: `${third - first}%`, y: 4, height: 20, fill: contestantColour(entry) }),
    svg("line", { x1: `${median}%`, x2: `${median}%`, y1: 2, y2: 26, "stroke-width": 2.5 }),
  );
}

/** The contestants on one job, the best first. Nothing until one has figures. */
export function jobTable(row: Cell[], names: string[]): HTMLElement | undefined {
  const ranked = rankOnJob(row);
  if (ranked.length === 0) return undefined;
  const all = ranked.flatMap(({ figures }) => [figures.least, figures.most]);
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const range = `From ${shortLength(low)} to ${shortLength(high)}`;
  return table(
    ["Contestant", "Runs", "Best", "Mean", "Deviation", range, "Against the leader"],
    ranked.map(({ entry, figures, verdict }) => [
      nameTag(entry, names[entry] ?? ""),
      ...[figures.count, figures.best, figures.mean, figures.deviation].map(figure),
      boxPlot(figures, entry, low, high),
      verdict,
    ]),
  );
}

/** As papers print it: a row for each job, and three columns for each contestant. */
export function tableOfJobs(cells: Cell[][], jobs: string[], names: string[]): HTMLElement {
  const groups = names.map((name, entry) => el("th", { scope: "colgroup", colSpan: 3 }, nameTag(entry, name)));
  const parts = names.flatMap(() => ["Best", "Mean", "Deviation"].map((part) => el("th", { scope: "col" }, part)));
  const rows = cells.map((row, job) => {
    const bestRank = Math.min(...row.map(({ figures }) => figures?.rank ?? Infinity));
    const columns = ({ figures, remark }: Cell): HTMLElement[] => {
      if (!figures) return [el("td", { colSpan: 3, className: "hint" }, remark?.split(":")[0] ?? "")];
      const mean = figures.rank === bestRank ? el("b", {}, figure(figures.mean)) : figure(figures.mean);
      return [figure(figures.best), mean, figure(figures.deviation)].map((content) => el("td", {}, content));
    };
    return el("tr", {}, el("th", { scope: "row" }, jobs[job] ?? ""), ...row.flatMap(columns));
  });
  const corner = el("th", { scope: "col", rowSpan: 2 }, "Job");
  const head = el("thead", {}, el("tr", {}, corner, ...groups), el("tr", {}, ...parts));
  return el("table", { className: "by-job" }, head, el("tbody", {}, ...rows));
}

export function ranksTable({ standings }: Overall, names: string[]): HTMLElement {
  return table(
    ["Contestant", "Mean rank", "Won, tied, lost", "Against the leader"],
    standings.map(({ entry, meanRank, record, verdict }, place) => [
      nameTag(entry, names[entry] ?? ""),
      meanRank.toFixed(2),
      place === 0 ? "" : record.join(", "),
      verdict,
    ]),
  );
}

/** One line for all the jobs on which a contestant has the same remark. */
export function remarkLines(cells: Cell[][], jobs: string[], names: string[]): string[] {
  const places = new Map<string, string[]>();
  for (const { job, entry, remark } of cells.flat()) {
    const line = remark && `${names[entry]} ${withTitles(remark).replace(/([^.?])$/, "$1.")}`;
    if (line) places.set(line, [...(places.get(line) ?? []), jobs[job] ?? ""]);
  }
  return [...places].map(([line, on]) => (on.length < jobs.length ? `On ${on.join(", ")}: ${line}` : line));
}
