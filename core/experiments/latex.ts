// An experiment's table as LaTeX, for the booktabs package.
import { counted, shortLength } from "../format.ts";
import type { Plan } from "./experiment.ts";
import { namesOf } from "./names.ts";
import { type Cell, type Measure, rankOverJobs } from "./results.ts";

const COMMANDS: Record<string, string> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

/** The braces keep a leading [ or * from being read as part of the line break before it. */
function text(raw: string): string {
  const escaped = raw
    .replace(/[\p{Cc}\s]+/gu, " ")
    .replace(/[\\^~<>|{}$&#_%]/g, (char) => (COMMANDS[char] ? `\\${COMMANDS[char]}{}` : `\\${char}`));
  return `{${escaped}}`;
}

const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
const across = (content: string): string => `\\multicolumn{3}{c}{${content}}`;

function columns({ figures }: Cell, bestRank: number): string {
  if (!figures) return across("--");
  const [best, mean, deviation] = [figures.best, figures.mean, figures.deviation].map((value) =>
    Number.isNaN(value) ? "--" : shortLength(value),
  );
  return [best, figures.rank === bestRank ? `\\textbf{${mean}}` : mean, deviation].join(" & ");
}

function budgetOf({ trials: [first] }: Plan): string {
  if (!first) return "";
  return first.seconds ? ` of ${first.seconds} s` : ` of ${counted(first.options.evaluations ?? 0, "evaluation")}`;
}

export function tableLatex(plan: Plan, cells: Cell[][], measure: Measure): string {
  const [names, overall] = [namesOf(plan.entries), rankOverJobs(cells)];
  const counts = cells.flat().flatMap(({ figures }) => figures?.count ?? []);
  const [fewest, most] = counts.length > 0 ? [Math.min(...counts), Math.max(...counts)] : [0, 0];
  const runs = `${fewest < most ? `${fewest} to ` : ""}${counted(most, "run")}${budgetOf(plan)}`;
  const caption = [
    `${measure.title}: best, mean and standard deviation over ${runs}. The best mean on each job is in bold.`,
    overall?.conclusion ?? [],
    ...cells
      .flat()
      .map(({ job, entry, remark }) =>
        remark ? `On ${plan.jobs[job]}, ${names[entry]} ${remark.replace(/[.?]$/, "")}.` : [],
      ),
  ];
  const body = cells.map((row, job) => {
    const bestRank = Math.min(...row.map(({ figures }) => figures?.rank ?? Infinity));
    return line([text(plan.jobs[job] ?? ""), ...row.map((cell) => columns(cell, bestRank))]);
  });
  const meanRank = (_: string, entry: number): string =>
    across(overall?.standings.find((standing) => standing.entry === entry)?.meanRank.toFixed(2) ?? "--");
  return [
    "% Needs \\usepackage{booktabs}",
    "\\begin{table}",
    "\\centering",
    `\\caption{${text(caption.flat().join(" "))}}`,
    `\\begin{tabular}{l${"rrr".repeat(names.length)}}`,
    "\\toprule",
    line(["", ...names.map((name) => across(text(name)))]),
    names.map((_, entry) => `\\cmidrule(lr){${3 * entry + 2}-${3 * entry + 4}}`).join(" "),
    line(["Job", ...names.map(() => "Best & Mean & SD")]),
    "\\midrule",
    ...body,
    ...(overall ? ["\\midrule", line(["Mean rank", ...names.map(meanRank)])] : []),
    "\\bottomrule",
    "\\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}
