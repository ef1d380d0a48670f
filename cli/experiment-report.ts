// The tables that `compare` prints for people.
import { choiceText } from "../core/choice.ts";
import type { Plan } from "../core/experiments/experiment.ts";
import { type Cell, type Measure, rankOnJob, rankOverJobs } from "../core/experiments/results.ts";
import { tableText } from "./trials.ts";

const figure = (value: number): string => (Number.isNaN(value) ? "" : String(Number(value.toPrecision(6))));

export function reportText(plan: Plan, cells: Cell[][], { title }: Measure): string {
  const labels = plan.entries.map(choiceText);
  const ifSeveral = (text = ""): string[] => (plan.jobs.length > 1 ? [text] : []);
  const headings = ["Contestant", "Runs", `Best ${title.toLowerCase()}`, "Mean", "Deviation", "Against the leader"];
  const rows = cells
    .flatMap(rankOnJob)
    .map(({ job, entry, figures, verdict }) => [
      ...ifSeveral(plan.jobs[job]),
      labels[entry] ?? "",
      ...[figures.count, figures.best, figures.mean, figures.deviation].map(figure),
      verdict,
    ]);
  const byJob = tableText([[...ifSeveral("Job"), ...headings], ...rows]);
  const overall = rankOverJobs(cells);
  if (!overall) return byJob;
  const standings = overall.standings.map(({ entry, meanRank, record, verdict }, place) => [
    labels[entry] ?? "",
    meanRank.toFixed(2),
    place === 0 ? "" : record.join(", "),
    verdict,
  ]);
  const ranks = tableText([["Contestant", "Mean rank", "Won, tied, lost", "Against the leader"], ...standings]);
  return [byJob, ranks, overall.conclusion].join("\n\n");
}
