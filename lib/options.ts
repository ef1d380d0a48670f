// The options of `readJob`, checked and applied.
import { type Bin, hasStock, type JobData, plainSheet } from "../core/job/data.ts";
import { rollBin } from "../core/job/materials.ts";
import { GRAINS, isGrain, overridden } from "../core/job/overrides.ts";
import type * as Api from "./api.d.ts";

/** JSON would turn any other number into null, which means that there is none. */
export function checkFinite(numbers: Record<string, number | undefined>): void {
  for (const [name, value] of Object.entries(numbers)) {
    if (value !== undefined && !Number.isFinite(value))
      throw new Error(`${name} must be a finite number, not ${value}`);
  }
}

function checkPart([name, { quantity, mirror, grain, optional, material, ...unknown }]: [
  string,
  Api.PartOptions,
]): void {
  checkFinite({ quantity });
  const [misspelt] = Object.keys(unknown);
  if (misspelt) throw new Error(`part "${name}": there is no option "${misspelt}"`);
  if (grain !== undefined && !isGrain(grain)) {
    throw new Error(`part "${name}": grain must be one of ${Object.keys(GRAINS).join(", ")}, not "${grain}"`);
  }
}

function binOf({ length, width, count, price, material }: Api.Sheets): Bin {
  checkFinite({ price });
  return { ...plainSheet(length, width, count), cost: price, material };
}

export function withOptions(read: JobData, options: Api.JobOptions, remnants: Bin[]): JobData {
  const { strip, strips = {}, spacing, margin, rotations, guillotine, stages, fill, partsInHoles } = options;
  checkFinite({ ...strips, strip, spacing, margin, stages });
  const [parts, sheets] = [Object.entries(options.parts ?? {}), options.sheets?.map(binOf) ?? []];
  parts.forEach(checkPart);
  if (strip !== undefined && [...sheets, ...remnants].some(({ material }) => !material)) {
    throw new Error("give a strip or sheets, not both");
  }
  sheets.push(...Object.entries(strips).map(([material, width]) => ({ ...rollBin(width), material })));
  const data = overridden(read, {
    strip,
    sheets,
    remnants,
    spacing,
    margin,
    rotations,
    guillotine,
    stages,
    fill,
    partsInHoles,
    parts,
  });
  if (!hasStock(data)) throw new Error("the files give no stock: set the option strip or sheets");
  return data;
}
