// The flags that `nest` and `compare` share.

import { messageOf } from "../core/errors.ts";
import type { Budget } from "../core/experiments/experiment.ts";
import { hasStock } from "../core/job/data.ts";
import { MAX_STAGES } from "../core/job/edits.ts";
import { rollBin } from "../core/job/materials.ts";
import { type Draft, type OpenedJob, openJob } from "../core/job/open.ts";
import { overridden } from "../core/job/overrides.ts";
import { angles, distance, ofMaterial, positiveNumber, sheet, wholeNumber } from "./arguments.ts";
import { READ_FLAGS, type ReadFlags, readDrafts, readStock } from "./input.ts";
import { printError } from "./output.ts";
import { PART_FLAGS, type PartFlags, partChangesFrom } from "./part-flags.ts";

const DEFAULT_SECONDS = 10;

export const RUN_FLAGS = {
  out: { type: "string" },
  set: { type: "string", multiple: true },
  time: { type: "string" },
  evaluations: { type: "string" },
  seed: { type: "string" },
  workers: { type: "string" },
  strip: { type: "string", multiple: true },
  sheet: { type: "string", multiple: true },
  stock: { type: "string", multiple: true },
  spacing: { type: "string" },
  margin: { type: "string" },
  rotations: { type: "string" },
  guillotine: { type: "boolean" },
  stages: { type: "string" },
  fill: { type: "boolean" },
  "no-parts-in-holes": { type: "boolean" },
  ...PART_FLAGS,
  ...READ_FLAGS,
} as const;

export function budgetFrom(values: { time?: string; evaluations?: string }): Budget {
  const seconds = positiveNumber("time", values.time);
  const evaluations = wholeNumber("evaluations", values.evaluations, 1, Number.MAX_SAFE_INTEGER);
  if (seconds && evaluations) throw new Error("give --time or --evaluations, not both");
  return evaluations ? { evaluations } : { seconds: seconds ?? DEFAULT_SECONDS };
}

interface JobFlags extends ReadFlags, PartFlags {
  strip?: string[];
  sheet?: string[];
  stock?: string[];
  spacing?: string;
  margin?: string;
  rotations?: string;
  guillotine?: boolean;
  stages?: string;
  fill?: boolean;
  "no-parts-in-holes"?: boolean;
}

function withFlags({ data, warnings }: Draft, flags: JobFlags): Draft {
  // Of several widths for one material, the last stands.
  const rolls = [...new Map(flags.strip?.map(ofMaterial))].map(([material, text]) => ({
    material,
    width: positiveNumber("strip", text) ?? 0,
  }));
  const files = (flags.stock ?? []).map((path) => readStock(path, flags));
  const [sheets, remnants] = [(flags.sheet ?? []).map(sheet), files.flatMap((file) => file.data.bins ?? [])];
  const strip = rolls.find(({ material }) => !material)?.width;
  if (strip !== undefined && [...sheets, ...remnants].some(({ material }) => !material)) {
    throw new Error("give --strip or sheets, not both");
  }
  sheets.push(...rolls.flatMap(({ material, width }) => (material ? [{ ...rollBin(width), material }] : [])));
  const overrides = {
    strip,
    sheets,
    remnants,
    spacing: distance("spacing", flags.spacing),
    margin: distance("margin", flags.margin),
    rotations: angles(flags.rotations),
    guillotine: flags.guillotine,
    stages: wholeNumber("stages", flags.stages, 1, MAX_STAGES),
    fill: flags.fill,
    partsInHoles: flags["no-parts-in-holes"] ? false : undefined,
    parts: partChangesFrom(flags),
  };
  return {
    data: overridden(data, overrides),
    warnings: [...warnings, ...files.flatMap((file) => file.warnings)],
  };
}

/** Any error names the files and the cause. */
export function jobFrom(paths: string[], flags: JobFlags): OpenedJob {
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
  return opened;
}
