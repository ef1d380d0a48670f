// The flags that `nest` and `compare` share.
import type { Budget } from "../www/compare/experiment.ts";
import { type OpenedJob, openJob } from "../www/open-job.ts";
import { angles, positiveNumber, readInput, wholeNumber } from "./arguments.ts";
import { printError } from "./output.ts";

const DEFAULT_SECONDS = 10;

export const RUN_FLAGS = {
  out: { type: "string" },
  set: { type: "string", multiple: true },
  time: { type: "string" },
  evaluations: { type: "string" },
  seed: { type: "string" },
  workers: { type: "string" },
  strip: { type: "string" },
  rotations: { type: "string" },
} as const;

export function budgetFrom(values: { time?: string; evaluations?: string }): Budget {
  const seconds = positiveNumber("time", values.time);
  const evaluations = wholeNumber("evaluations", values.evaluations, 1, Number.MAX_SAFE_INTEGER);
  if (seconds && evaluations) throw new Error("give --time or --evaluations, not both");
  return evaluations ? { evaluations } : { seconds: seconds ?? DEFAULT_SECONDS };
}

export function jobFrom(paths: string[], values: { strip?: string; rotations?: string }): OpenedJob {
  const overrides = { width: positiveNumber("strip", values.strip), rotations: angles(values.rotations) };
  const opened = openJob(paths.map(readInput), overrides);
  if (opened.isWidthAssumed) throw new Error(`${paths.join(", ")}: it gives no strip width; add --strip WIDTH`);
  for (const warning of opened.warnings) printError(`warning: ${warning}`);
  return opened;
}
