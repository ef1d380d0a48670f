// Reading the files that a command names.
import { closeSync, openSync, readSync } from "node:fs";
import { isUnit, mostBytesRead, units } from "../core/job/constants.ts";
import { type Draft, draftOf, merge } from "../core/job/open.ts";
import { distance } from "./arguments.ts";
import { files } from "./engine.ts";
import { describeFileError } from "./output.ts";

export const READ_FLAGS = { unit: { type: "string" }, gap: { type: "string" } } as const;

export interface ReadFlags {
  unit?: string;
  gap?: string;
}

/** Stops just past the readers' limit, so that a huge file or an endless pipe is refused, not loaded. */
export function readBytes(path: string): Uint8Array {
  try {
    const [descriptor, bytes] = [openSync(path, "r"), Buffer.allocUnsafe(mostBytesRead())];
    let size = 0;
    for (let count = 1; count > 0; size += count) count = readSync(descriptor, bytes, size, bytes.length - size, null);
    closeSync(descriptor);
    return bytes.subarray(0, size);
  } catch (error) {
    throw new Error(`${path}: ${describeFileError(error)}`);
  }
}

export function readDraft(path: string, { unit, gap }: ReadFlags, isStock = false): Draft {
  if (unit !== undefined && !isUnit(unit)) {
    throw new Error(`--unit must be one of ${units().join(", ")}, not "${unit}"`);
  }
  const options = { unit, gap: distance("gap", gap), isStock };
  return draftOf(files().readFile(path, readBytes(path), options));
}

/** All the files as one job. */
export function readDrafts(paths: string[], flags: ReadFlags): Draft {
  if (paths.length === 0) throw new Error("no file was given");
  return merge(paths.map((path) => readDraft(path, flags)));
}
