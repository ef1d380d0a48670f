// Reading the files that a command names.
import { closeSync, openSync, readSync } from "node:fs";
import type { CorrectedReading, Method, ReadOptions, Role } from "#files";
import { isUnit, mostBytesRead, units } from "../core/job/constants.ts";
import { type Draft, draftOf } from "../core/job/open.ts";
import { isRole, METHODS, mergeReadings, type Read, ROLES } from "../core/job/reading.ts";
import { distance, positiveNumber } from "./arguments.ts";
import { files } from "./engine.ts";
import { describeFileError } from "./output.ts";

export const READ_FLAGS = {
  unit: { type: "string" },
  scale: { type: "string" },
  gap: { type: "string" },
  role: { type: "string", multiple: true },
  size: { type: "string", multiple: true },
  "read-as": { type: "string" },
} as const;

export interface ReadFlags {
  unit?: string;
  scale?: string;
  gap?: string;
  role?: string[];
  size?: string[];
  "read-as"?: string;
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

function readOptions({ unit, gap }: ReadFlags): ReadOptions {
  if (unit !== undefined && !isUnit(unit)) {
    throw new Error(`--unit must be one of ${units().join(", ")}, not "${unit}"`);
  }
  return { unit, gap: distance("gap", gap) };
}

/** A pen's name may itself hold an equals sign. */
function penRole(text: string): [string, Role] {
  const [, pen, role] = text.match(/^(.+)=([^=]*)$/s) ?? [];
  if (pen === undefined || !isRole(role)) {
    throw new Error(`--role must be a pen, a layer or a colour, "=", and one of ${ROLES.join(", ")}, not "${text}"`);
  }
  return [pen, role];
}

function methodOf(text: string | undefined): Method | undefined {
  const method = METHODS.find((name) => name === text);
  if (text !== undefined && !method) throw new Error(`--read-as must be one of ${METHODS.join(", ")}, not "${text}"`);
  return method;
}

export function readStock(path: string, flags: ReadFlags): Draft {
  return draftOf(files().readFile(path, readBytes(path), { ...readOptions(flags), isStock: true }));
}

/** All the files as one job. */
export function readDrafts(paths: string[], flags: ReadFlags): Read {
  if (paths.length === 0) throw new Error("no file was given");
  const options = readOptions(flags);
  const corrections = {
    roles: flags.role?.map(penRole) ?? [],
    sizes: flags.size ?? [],
    method: methodOf(flags["read-as"]),
    scale: positiveNumber("scale", flags.scale),
  };
  const read = (file: string): CorrectedReading =>
    files().readCorrected(file, readBytes(file), options, JSON.stringify(corrections), false);
  return mergeReadings(
    paths.map((file) => ({ file, ...read(file) })),
    corrections,
  );
}
