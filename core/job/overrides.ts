// What the command line's flags and the library's options change in the job that the files give.
import { listedNames } from "../format.ts";
import { type Bin, type Item, type JobData, QUARTER_TURNS, sizeOf, textOf } from "./data.ts";
import { numberedAfter, onRoll, onSheets, withTurns } from "./edits.ts";
import { findMaterial, materialsOf, rollBin } from "./materials.ts";
import { parseJob } from "./open.ts";

/** The turns that keep a part's x axis along the stock's length, across it, or neither. */
export const GRAINS = { along: [0, 180], across: [90, 270], "one-way": [0], none: QUARTER_TURNS };

export interface PartChanges {
  quantity?: number;
  mirror?: boolean;
  grain?: keyof typeof GRAINS;
  optional?: boolean;
  material?: string;
}

export interface Overrides {
  strip: number | undefined;
  /** Typed in. Each may name a material, or be its roll. */
  sheets: Bin[];
  /** Read from files. */
  remnants: Bin[];
  spacing: number | undefined;
  margin: number | undefined;
  rotations: number[] | undefined;
  guillotine: boolean | undefined;
  stages: number | undefined;
  fill: boolean | undefined;
  partsInHoles: boolean | undefined;
  /** Each by the name of a part or of its file, or "*" for all. A later one outranks an earlier. */
  parts: [string, PartChanges][];
}

export function isGrain(text: unknown): text is keyof typeof GRAINS {
  return typeof text === "string" && Object.hasOwn(GRAINS, text);
}

function withPartChanges(data: JobData, [name, changes]: [string, PartChanges]): JobData {
  const tests = [
    (item: Item): boolean => item.name === name,
    (item: Item): boolean => name === "*" || item.art?.file === name || item.name.toLowerCase() === name.toLowerCase(),
  ];
  const isMeant = tests.find((test) => data.items.some(test));
  if (!isMeant) {
    throw new Error(`there is no part "${name}": the parts are ${listedNames(data.items.map((item) => item.name))}`);
  }
  const { quantity, mirror, grain, optional, material } = changes;
  const changed = (item: Item): Item => ({
    ...item,
    demand: quantity ?? item.demand,
    allow_mirror: mirror ?? item.allow_mirror,
    allowed_orientations: grain ? GRAINS[grain] : item.allowed_orientations,
    optional: optional ?? item.optional,
    material: material === undefined ? item.material : (findMaterial(data, material) ?? material),
  });
  return { ...data, items: data.items.map((item) => (isMeant(item) ? changed(item) : item)) };
}

function withStock(data: JobData, { strip, sheets, remnants }: Overrides): JobData {
  const typed = sheets.map((bin) => {
    const material = bin.material ? findMaterial(data, bin.material) : "";
    if (material !== undefined) return { ...bin, material };
    const known = materialsOf(data).filter(Boolean);
    const advice = known.length > 0 ? `the materials are ${listedNames(known)}` : "no part names a material";
    throw new Error(`no part is of the material "${bin.material}": ${advice}`);
  });
  const read = remnants.map((bin) => ({
    ...bin,
    material: bin.material && (findMaterial(data, bin.material) ?? bin.material),
  }));
  const isMixed = materialsOf(data).length > 1;
  if (typed.length + read.length === 0) return strip === undefined ? data : onRoll(data, strip);
  const rolls = strip === undefined ? [] : [rollBin(strip)];
  const first = [...typed, ...rolls, ...read.filter(({ material }) => !isMixed || !material)];
  const last = read.filter(({ material }) => isMixed && material);
  const [only] = first;
  if (only?.roll && !isMixed && first.length === 1) return onRoll(data, sizeOf(only.shape)[1]);
  const stocked = onSheets(data, numberedAfter([], first));
  // A material's remnants come on top of the sizes that all materials get.
  const shared = last.length > 0 && first.length > 0 ? (parseJob(textOf(stocked)).bins ?? []) : (stocked.bins ?? []);
  return onSheets(stocked, numberedAfter(shared, last));
}

/** What a caller says outranks what the files do. */
export function overridden(read: JobData, overrides: Overrides): JobData {
  const { spacing, margin, rotations, guillotine, stages, fill, partsInHoles, parts } = overrides;
  const data = withStock(parts.reduce(withPartChanges, rotations ? withTurns(read, rotations) : read), overrides);
  const saw = guillotine === undefined ? data.guillotine : guillotine ? (data.guillotine ?? {}) : undefined;
  if (stages !== undefined && !saw) throw new Error("stages are a limit on a saw's cuts, so they need guillotine too");
  return {
    ...data,
    guillotine: stages === undefined ? saw : { stages },
    spacing: spacing ?? data.spacing,
    margin: margin ?? data.margin,
    fill: fill ?? data.fill,
    parts_in_holes: partsInHoles ?? data.parts_in_holes,
  };
}
