// From a job's data to the engine's job, the same way on the page, the command line and in the library.
import { Job, mergeJobs, outranks, type Reading, readJson, type Solution, suggestedWidth } from "#engine";
import { messageOf } from "../errors.ts";
import { counted } from "../format.ts";
import { unlimited } from "./constants.ts";
import { type Bin, hasStock, type JobData, priceOf, textOf } from "./data.ts";
import { binsOf, materialsOf } from "./materials.ts";

export interface Draft {
  data: JobData;
  /** Whatever was skipped or assumed. */
  warnings: string[];
}

export interface OpenedJob {
  job: Job;
  /** With each material's stock spelt out, so that its bins are the engine's kinds of sheet. */
  data: JobData;
  /** The data's own solution, if it has one that the verifier passes. */
  stored: Solution | undefined;
  warnings: string[];
}

export const NUMBERS_PER_PIECE = 5;

export function draftOf({ json, warnings }: Reading): Draft {
  return { data: JSON.parse(json) as JobData, warnings };
}

/** The parts of all the files as one job. The first stock and gaps stand. */
export function merge(drafts: Draft[]): Draft {
  if (drafts[0] && drafts.length === 1) return drafts[0];
  const { data, warnings } = draftOf(mergeJobs(drafts.map((draft) => textOf(draft.data))));
  return { data, warnings: [...drafts.flatMap((draft) => draft.warnings), ...warnings] };
}

/** Any jagua-rs JSON. Unlike the other formats, it needs no more than the engine. */
export function parseJob(text: string): JobData {
  return draftOf(readJson(text)).data;
}

/** With no stock, the job gets a roll that makes a roughly square layout. */
export function openJob(given: JobData): OpenedJob {
  const data =
    hasStock(given) && materialsOf(given).length > 1 ? { ...given, ...stockOf(parseJob(textOf(given))) } : given;
  const stocked = hasStock(data) ? data : { ...data, fill: undefined, strip_height: suggestedWidth(textOf(data)) };
  const job = Job.deserialize(textOf(stocked));
  const warnings = stockWarnings(given, data);
  const released = data.pins?.length ? data.pins.length - job.picture().pins.length / NUMBERS_PER_PIECE : 0;
  if (released > 0)
    warnings.push(`${counted(released, "pinned piece")} can no longer stay in place, and will be nested`);
  let stored: Solution | undefined;
  try {
    stored = job.stored();
  } catch (error) {
    warnings.push(`its solution is ignored: ${messageOf(error)}`);
  }
  return { job, data, stored, warnings };
}

function stockOf({ strip_height, bins }: JobData): Pick<JobData, "strip_height" | "bins"> {
  return { strip_height, bins };
}

function stockWarnings(given: JobData, data: JobData): string[] {
  const [materials, bins, warnings]: [string[], Bin[], string[]] = [materialsOf(data), data.bins ?? [], []];
  for (const material of materials) {
    const own = binsOf(data, material);
    const unpriced = own.filter((bin) => priceOf(bin) === undefined).length;
    if (unpriced === 0 || unpriced === own.length) continue;
    const what = `${counted(unpriced, "size")} of ${(materials.length > 1 && material) || "sheet"}`;
    warnings.push(`no price is given for ${what}, so all are chosen by area, not by price`);
  }
  const isLimited = ({ stock, material, roll }: Bin): boolean => !material && !roll && stock < unlimited();
  if (bins.length > (given.bins?.length ?? 0) && given.bins?.some(isLimited)) {
    warnings.push("some stock names no material, so each material is taken to have that many sheets of its own");
  }
  const isSplit = materials.length > 1 || (materials[0] !== "" && bins.some(({ material }) => material));
  const idle = bins.filter(({ material = "" }) => isSplit && !materials.includes(material));
  for (const material of new Set(idle.map((bin) => bin.material))) {
    warnings.push(
      `the stock ${material ? `of "${material}"` : "that names no material"} is not used, since no part is of it`,
    );
  }
  if (data.fill && bins.some(({ stock }) => stock >= unlimited())) {
    warnings.push("a size of sheet has no count, so one sheet of it is filled");
  }
  return warnings;
}

/** Whether one verified layout uses less stock than another. */
export function isBetter(one: Solution, other: Solution | undefined): boolean {
  return !other || outranks(one.rank, other.rank);
}
