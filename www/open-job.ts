// From files to a job, the same way on the page and the command line.
import { type Job, JobDocument, type Solution } from "#engine";
import { messageOf } from "./errors.ts";

export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export interface Overrides {
  width?: number;
  rotations?: number[];
}

export interface JobSource {
  files: InputFile[];
  overrides: Overrides;
  /** Its name, if it is a built-in example. */
  example?: string;
}

export interface OpenedJob {
  job: Job;
  /** The file's own solution, if it has one that the verifier passes. */
  stored: Solution | undefined;
  warnings: string[];
  /** Neither the files nor the caller gave a width. */
  isWidthAssumed: boolean;
}

/** Reads the files as one document, and frees it after `use`. */
export function withDocument<T>(files: InputFile[], use: (document: JobDocument) => T): T {
  const [first, ...others] = files;
  if (!first) throw new Error("no file was given");
  const document = new JobDocument(first.name, first.bytes);
  try {
    for (const { name, bytes } of others) document.append(new JobDocument(name, bytes));
    return use(document);
  } finally {
    document.free();
  }
}

/** Any error names the file and the cause. */
export function openJob(files: InputFile[], overrides: Overrides): OpenedJob {
  return withDocument(files, (document) => {
    const names = files.map(({ name }) => name).join(", ");
    const { width, suggestedWidth, layout, warnings } = document.contents();
    const given = overrides.width ?? width;
    let job: Job;
    try {
      job = document.toJob(given ?? suggestedWidth, overrides.rotations && Float64Array.from(overrides.rotations));
    } catch (error) {
      throw new Error(`${names}: ${messageOf(error)}`);
    }
    let stored: Solution | undefined;
    try {
      stored = layout && job.verify(layout);
    } catch (error) {
      warnings.push(`${names}: its solution is ignored: ${messageOf(error)}`);
    }
    return { job, stored, warnings, isWidthAssumed: given === undefined };
  });
}
