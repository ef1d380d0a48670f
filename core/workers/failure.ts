import { messageOf } from "../errors.ts";
import type { Failure } from "./messages.ts";

/** A fault in a user's script. */
export class ScriptFault extends Error {
  constructor(
    name: string,
    cause: string,
    readonly line?: number,
  ) {
    super(`${name}${line === undefined ? "" : `, line ${line}`}: ${cause}`);
  }
}

export function failureOf(error: unknown): Failure {
  return { type: "failure", message: messageOf(error), line: error instanceof ScriptFault ? error.line : undefined };
}
