import { readFileSync } from "node:fs";
import type { InputFile } from "../www/open-job.ts";
import { describeFileError } from "./output.ts";

export function readInput(name: string): InputFile {
  try {
    return { name, bytes: readFileSync(name) };
  } catch (error) {
    throw new Error(`${name}: ${describeFileError(error)}`);
  }
}

/** `Number` alone takes blank text for zero. */
function toNumber(text: string): number {
  return text.trim() === "" ? Number.NaN : Number(text);
}

export function positiveNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const value = toNumber(text);
  if (!(value > 0 && Number.isFinite(value))) throw new Error(`--${flag} must be a number above 0, not "${text}"`);
  return value;
}

export function wholeNumber(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  const value = toNumber(text);
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    throw new Error(`--${flag} must be a whole number from ${min} to ${max}, not "${text}"`);
  }
  return value;
}

export function angles(text: string | undefined): number[] | undefined {
  const values = text?.split(",").map(toNumber);
  if (values?.every(Number.isFinite) === false) {
    throw new Error(`--rotations must be degrees separated by commas, such as 0,180, not "${text}"`);
  }
  return values;
}
