import { accessSync, constants, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { messageOf } from "../core/errors.ts";

/** The input was good, but the work could not be done. */
export class RunFailure extends Error {}

/** Names come from users' files, so control characters are kept from the terminal. */
export function printable(message: string): string {
  return message.replace(/\s*\n\s*/g, " ").replace(/\p{Cc}/gu, "\ufffd");
}

export function printError(message: string): void {
  console.error(`nestlab: ${printable(message)}`);
}

export function describeFileError(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

/** Fails now, so that a long search is not lost to a mistyped path. */
export function checkWritable(path: string): void {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error("it is a folder");
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw new Error(`${path}: cannot be written: ${describeFileError(error)}`);
  }
}

/** Either the whole text is written, or an existing file stays as it was. */
export function writeWhole(path: string, text: string | Uint8Array): void {
  const draft = `${path}.${process.pid}.part`;
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw new RunFailure(`${path}: cannot be written: ${describeFileError(error)}`);
  }
}

export function showProgress(line: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
}
