// Ready sets of contestants.
import { type AlgorithmChoice, parseChoice } from "../../core/choice.ts";
import type { Budget } from "../../core/experiments/experiment.ts";
import type { JobData } from "../../core/job/data.ts";

export interface LineUp {
  title: string;
  /** As `parseChoice` reads them. */
  contestants(data: JobData): string[];
  budget: Budget;
}

/** The placement that takes any stock. */
export const FILLED: [string, string] = ["placement", "bottom-left-fill"];
const filled = (algorithm: string): string => `${algorithm}:${FILLED.join("=")}`;

function isBareStrip({ bins, spacing, margin }: JobData): boolean {
  return !(bins?.length || spacing || margin);
}

/** No other algorithm fills stock or adds optional parts. */
function needsOverlapSearch({ fill, items }: JobData): boolean {
  return !!fill || items.some(({ optional }) => optional);
}

/** With the thesis's convex rows where the stock allows them. */
const onAnyStock =
  (...contestants: string[]) =>
  (data: JobData): string[] =>
    isBareStrip(data) ? contestants : contestants.map(filled);

/** Who competes until the user chooses. All of them can take the job. */
export const USUAL: LineUp = {
  title: "Ours against the papers’",
  contestants(data) {
    if (needsOverlapSearch(data)) return ["separate", "separate:samples=4", "separate:samples=64"];
    if (data.guillotine) return ["guillotine", "guillotine:history=2000", "guillotine:removals=2"];
    if (data.pins?.length) return ["separate", "bottom-left", "guillotine"];
    return ["separate", filled("tabu"), filled("genetic"), isBareStrip(data) ? "anneal" : "guillotine"];
  },
  budget: { seconds: 5 },
};

export const LINE_UPS: LineUp[] = [
  USUAL,
  {
    title: "The thesis’s five searches",
    contestants: onAnyStock("hill", "anneal", "tabu", "genetic", "ant"),
    budget: { evaluations: 8000 },
  },
  {
    title: "Does searching beat chance?",
    contestants: onAnyStock("random", "hill", "anneal"),
    budget: { evaluations: 2000 },
  },
  {
    title: "With and without climbing",
    contestants: onAnyStock("genetic", "memetic-genetic", "ant", "memetic-ant"),
    budget: { evaluations: 8000 },
  },
  {
    title: "The length of the tabu list",
    contestants: onAnyStock("tabu:list=0", "tabu:list=5", "tabu"),
    budget: { evaluations: 8000 },
  },
  {
    title: "The four placement rules",
    contestants: () => ["hill", "hill:placement=non-convex", "hill:placement=bottom-left", filled("hill")],
    budget: { seconds: 3 },
  },
];

export function choicesOf({ contestants }: LineUp, data: JobData): AlgorithmChoice[] {
  return contestants(data).map((text) => parseChoice(text));
}

/** What "Add a contestant" adds. */
export function newcomer(data: JobData): AlgorithmChoice {
  if (needsOverlapSearch(data)) return parseChoice("separate");
  if (data.guillotine || data.pins?.length) return parseChoice("guillotine");
  return parseChoice(isBareStrip(data) ? "random" : filled("random"));
}
