// The flags that `nest` and `compare` share.

import { messageOf } from "../core/errors.ts";
import type { Budget } from "../core/experiments/experiment.ts";
import { hasStock, type JobData } from "../core/job/data.ts";
import { MAX_STAGES, overridden } from "../core/job/edits.ts";
import { type Draft, type OpenedJob, openJob } from "../core/job/open.ts";
import { angles, distance, positiveNumber, sheet, wholeNumber } from "./arguments.ts";
import { READ_FLAGS, type ReadFlags, readDrafts, readStock } from "./input.ts";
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
  sheet: { type: "string", multiple: true },
  stock: { type: "string", multiple: true },
  spacing: { type: "string" },
  margin: { type: "string" },
  rotations: { type: "string" },
  guillotine: { type: "boolean" },
  stages: { type: "string" },
  ...READ_FLAGS,
} as const;

export function budgetFrom(values: { time?: string; evaluations?: string }): Budget {
  const seconds = positiveNumber("time", values.time);
  const evaluations = wholeNumber("evaluations", values.evaluations, 1, Number.MAX_SAFE_INTEGER);
  if (seconds && evaluations) throw new Error("give --time or --evaluations, not both");
  return evaluations ? { evaluations } : { seconds: seconds ?? DEFAULT_SECONDS };
}

interface JobFlags extends ReadFlags {
  strip?: string;
  sheet?: string[];
  stock?: string[];
  spacing?: string;
  margin?: string;
  rotations?: string;
  guillotine?: boolean;
  stages?: string;
}

function withFlags({ data, warnings }: Draft, flags: JobFlags): Draft {
  const strip = positiveNumber("strip", flags.strip);
  const remnants = (flags.stock ?? []).map((path) => readStock(path, flags));
  const bins = [...(flags.sheet ?? []).map(sheet), ...remnants.flatMap((remnant) => remnant.data.bins ?? [])];
  const sheets = bins.length > 0 ? bins : undefined;
  if (strip !== undefined && sheets) throw new Error("give --strip or sheets, not both");
  const [spacing, margin] = [distance("spacing", flags.spacing), distance("margin", flags.margin)];
  const saw = { guillotine: flags.guillotine, stages: wholeNumber("stages", flags.stages, 1, MAX_STAGES) };
  return {
    data: overridden(data, { strip, sheets, spacing, margin, rotations: angles(flags.rotations), ...saw }),
    warnings: [...warnings, ...remnants.flatMap((remnant) => remnant.warnings)],
  };
}

/** Any error names the files and the cause. */
export function jobFrom(paths: string[], flags: JobFlags): OpenedJob & { data: JobData } {
  const names = paths.join(", ");
  const read = readDrafts(paths, flags);
  const { data, warnings } = withFlags(read, flags);
  if (!hasStock(data)) throw new Error(`${names}: it gives no strip width; add --strip WIDTH or --sheet LENGTHxWIDTH`);
  let opened: OpenedJob;
  try {
    opened = openJob(data);
  } catch (error) {
    throw new Error(`${names}: ${messageOf(error)}`);
  }
  for (const warning of warnings)
    printError(`warning: ${warning}${read.routine.includes(warning) ? " (routine)" : ""}`);
  for (const warning of opened.warnings) printError(`warning: ${names}: ${warning}`);
  return { ...opened, data };
}
