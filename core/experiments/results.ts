// An experiment's runs, gathered by job and contestant, and ranked on each job and over all of them.
import { mean } from "simple-statistics";
import { shortLength } from "../format.ts";
import type { Batch, Outcome } from "../workers/batch.ts";
import type { Pairing, Plan } from "./experiment.ts";
import { friedmanTest, meanRanks } from "./friedman.ts";
import { ranksOf, rankTest, type Summary, summarise } from "./statistics.ts";

const SIGNIFICANCE = 0.05;

export interface Measure {
  title: string;
  of(outcome: Outcome): number | undefined;
  isHigherBetter?: boolean;
}

export const MEASURES = {
  length: { title: "Length", of: ({ length }) => length },
  density: { title: "Density, %", of: ({ density }) => 100 * density, isHigherBetter: true },
  sheets: { title: "Sheets", of: ({ sheets }) => sheets },
  cost: { title: "Own cost", of: ({ cost }) => cost },
  seconds: { title: "Seconds", of: ({ seconds }) => seconds },
} satisfies Record<string, Measure>;

export function measureNamed(name: string): Measure {
  if (Object.hasOwn(MEASURES, name)) return MEASURES[name as keyof typeof MEASURES];
  throw new Error(`there is no measure "${name}"; choose from ${Object.keys(MEASURES).join(", ")}`);
}

/** One entry on one job. */
export interface Cell extends Pick<Pairing, "job" | "entry"> {
  /** None if it broke off, since the runs that it survived are no fair sample. */
  runs: Outcome[];
  figures: Figures | undefined;
  /** Why it has no figures, or what they hide. */
  remark: string | undefined;
}

export interface Figures extends Summary {
  values: number[];
  best: number;
  /** The mean count of pieces that its layouts left out. */
  leftOut: number;
  /** The mean count of sets that they held, which is above 1 only if the job fills its stock. */
  sets: number;
  /** On this job, from 1. Ties share their ranks. */
  rank: number;
}

export type RankedCell = Cell & { figures: Figures };

/** By job, then by entry. */
export function cellsOf(plan: Plan, batch: Pick<Batch, "outcomes" | "failures">, measure: Measure): Cell[][] {
  const runs = plan.pairings.map((): Outcome[] => []);
  for (const [index, { group = 0 }] of plan.trials.entries()) {
    const outcome = batch.outcomes[index];
    if (outcome && !batch.failures.has(group)) runs[group]?.push(outcome);
  }
  const cells = plan.pairings.map(({ job, entry, refusal }, group): Cell => {
    const [own = [], failure] = [runs[group], batch.failures.get(group)];
    const figures = figuresOf(own, measure);
    const remark =
      (refusal && `sits out: ${refusal}`) ?? (failure && `broke off: ${failure}`) ?? caveat(own, figures, measure);
    return { job, entry, runs: own, figures, remark };
  });
  const rows = plan.jobs.map((_, index) => cells.filter(({ job }) => job === index));
  for (const row of rows)
    rank(
      row.flatMap(({ figures }) => figures ?? []),
      measure,
    );
  return rows;
}

function figuresOf(runs: Outcome[], measure: Measure): Figures | undefined {
  const values = runs.flatMap((outcome) => measure.of(outcome) ?? []);
  if (values.length === 0) return undefined;
  const summary = summarise(values);
  const best = measure.isHigherBetter ? summary.most : summary.least;
  const [leftOut, sets] = [mean(runs.map((run) => run.leftOut)), mean(runs.map((run) => run.sets))];
  return { ...summary, values, best, leftOut, sets, rank: 1 };
}

function caveat(runs: Outcome[], figures: Figures | undefined, { title }: Measure): string | undefined {
  if (runs.length > 0 && !figures) return `has no ${title.toLowerCase()}`;
  const incomplete = runs.filter(({ leftOut }) => leftOut > 0).length;
  if (incomplete > 0) return `left pieces out in ${incomplete} of ${runs.length} runs`;
  return figures && figures.sets > 1 ? `held a mean of ${shortLength(figures.sets)} sets` : undefined;
}

/** A layout that holds less is shorter, so fewer pieces left out and then more sets come before a better mean. */
function rank(all: Figures[], { isHigherBetter }: Measure): void {
  const criteria = [
    all.map(({ leftOut }) => leftOut),
    all.map(({ sets }) => -sets),
    all.map(({ mean }) => (isHigherBetter ? -mean : mean)),
  ];
  // Ranks differ by a half or more, so this weight lets a later criterion only break ties.
  const ranks = criteria
    .map(ranksOf)
    .reduce((earlier, later) => ranksOf(later.map((rank, index) => 2 * all.length * (earlier[index] ?? 0) + rank)));
  for (const [index, figures] of all.entries()) figures.rank = ranks[index] ?? 1;
}

export function chanceText(chance: number): string {
  return chance < 0.001 ? "p < 0.001" : `p = ${chance.toFixed(3)}`;
}

/** The leader was picked after the fact, so the bar allows for every pair that might have been tested. */
function verdict(chance: number, contestants: number): string {
  const bar = SIGNIFICANCE / Math.max(1, (contestants * (contestants - 1)) / 2);
  return `${chance < bar ? "a real difference" : "may be noise"} (${chanceText(chance)})`;
}

/** Those with figures on one job, the best first, each tested against the leader. */
export function rankOnJob(row: Cell[]): (RankedCell & { verdict: string })[] {
  const ranked = row
    .filter((cell): cell is RankedCell => !!cell.figures)
    .sort((a, b) => a.figures.rank - b.figures.rank);
  const leader = ranked[0]?.figures;
  const against = ({ values, leftOut, sets }: Figures): string => {
    if (leftOut > (leader?.leftOut ?? 0)) return "leaves more pieces out";
    if (sets < (leader?.sets ?? 0)) return "holds fewer sets";
    return verdict(rankTest(leader?.values ?? [], values), ranked.length);
  };
  return ranked.map((cell, place) => ({ ...cell, verdict: place === 0 ? "leads" : against(cell.figures) }));
}

export interface Standing {
  entry: number;
  meanRank: number;
  /** The jobs on which it is ahead of the leader, level and behind. */
  record: [number, number, number];
  verdict: string;
}

export interface Overall {
  /** The best first. */
  standings: Standing[];
  /** How many jobs the ranks rest on. */
  jobs: number;
  /** Friedman's test, in words. */
  conclusion: string;
}

/** Ranks compare only on the same jobs, so this takes the entries with figures on every job that has any. */
export function rankOverJobs(rows: Cell[][]): Overall | undefined {
  const played = rows.filter((row) => row.some(({ figures }) => figures));
  const entries = (rows[0] ?? [])
    .map(({ entry }) => entry)
    .filter((entry) => played.every((row) => row[entry]?.figures));
  if (played.length < 2 || entries.length < 2) return undefined;
  const blocks = played.map((row) => entries.map((entry) => row[entry]?.figures?.rank ?? 0));
  const ranks = meanRanks(blocks);
  const leader = ranks.indexOf(Math.min(...ranks));
  const standings = entries.map((entry, column): Standing => {
    const pairs = blocks.map((block): [number, number] => [block[column] ?? 0, block[leader] ?? 0]);
    const count = (sign: number): number => pairs.filter(([own, best]) => Math.sign(own - best) === sign).length;
    // For two columns, Friedman's test is the sign test.
    const against = column === leader ? "leads" : verdict(friedmanTest(pairs), entries.length);
    return { entry, meanRank: ranks[column] ?? 0, record: [count(-1), count(0), count(1)], verdict: against };
  });
  const chance = friedmanTest(blocks);
  const finding = chance < SIGNIFICANCE ? "the contestants differ" : "the differences may be noise";
  return {
    standings: standings.sort((a, b) => a.meanRank - b.meanRank),
    jobs: played.length,
    conclusion: `By Friedman's test over ${played.length} jobs, ${finding} (${chanceText(chance)}).`,
  };
}
