import type { Exhibit, Stage } from "../exhibit.ts";
import type { TaskMaker } from "../tasks/task.ts";

/** Slugs and keys are in people's links, so they never change. Texts are in `prose` markup. */
export interface Case {
  /** Both are needed only in a lesson of several cases. */
  key?: string;
  label?: string;
  paragraphs: string[];
  open(stage: Stage): Exhibit;
}

export interface Page {
  slug: string;
  tab: string;
  title: string;
  /** One line, for the contents. */
  summary: string;
  cases: [Case, ...Case[]];
}

export interface Race {
  question: string;
  example: string;
  /** Each an algorithm and its settings, as Compare's links spell them. */
  contestants: string[];
  budget: { evaluations: number } | { seconds: number };
}

export interface Lesson extends Page {
  task: { hint: string; make: TaskMaker };
  race: Race;
}

/** A race is one run of each contestant, and an experiment is ten. */
export function raceAddress({ example, contestants, budget }: Race, page: "race" | "experiment"): string {
  const limit = Object.entries(budget).map(([unit, amount]) => `${unit}=${amount}`);
  const runs = page === "experiment" ? ["runs=10", "seed=1"] : [];
  return `#/compare/${page}?${["v=1", `example=${example}`, ...contestants.map((name) => `a=${name}`), ...limit, ...runs].join("&")}`;
}
