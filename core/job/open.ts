// From a job's data to the engine's job, the same way on the page, the command line and in the library.
import { Job, mergeJobs, outranks, type Reading, readJson, type Solution, suggestedWidth } from "#engine";
import { messageOf } from "../errors.ts";
import { counted } from "../format.ts";
import { hasStock, type JobData, priceOf, textOf } from "./data.ts";

export interface Draft {
  data: JobData;
  /** Whatever was skipped or assumed. */
  warnings: string[];
}

export interface OpenedJob {
  job: Job;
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
export function openJob(data: JobData): OpenedJob {
  const stocked = hasStock(data) ? data : { ...data, strip_height: suggestedWidth(textOf(data)) };
  const job = Job.deserialize(textOf(stocked));
  const warnings: string[] = [];
  const released = data.pins?.length ? data.pins.length - job.picture().pins.length / NUMBERS_PER_PIECE : 0;
  if (released > 0)
    warnings.push(`${counted(released, "pinned piece")} can no longer stay in place, and will be nested`);
  const unpriced = data.bins?.filter((bin) => priceOf(bin) === undefined).length ?? 0;
  if (unpriced > 0 && unpriced !== data.bins?.length) {
    warnings.push(
      `no price is given for ${counted(unpriced, "size")} of sheet, so all are chosen by area, not by price`,
    );
  }
  let stored: Solution | undefined;
  try {
    stored = job.stored();
  } catch (error) {
    warnings.push(`its solution is ignored: ${messageOf(error)}`);
  }
  return { job, stored, warnings };
}

/** Whether one verified layout uses less stock than another. */
export function isBetter(one: Solution, other: Solution | undefined): boolean {
  return !other || outranks(one.rank, other.rank);
}
