// From what a script throws to a message with its line.
import type { Script } from "../choice.ts";
import { ScriptFault } from "../workers/failure.ts";

/** A script that works for this long without yielding is taken to be in an endless loop. */
export const PATIENCE_SECONDS = 3;
export const ENDLESS = `it was stopped after ${PATIENCE_SECONDS} seconds without a yield. Is there an endless loop?`;

const LONGEST_MESSAGE = 300;

/** The innermost line of a stack trace that is in this file. */
export function lineIn(thrown: unknown, file: string): number | undefined {
  const { stack } = Object(thrown) as { stack?: unknown };
  const line = Number.parseInt(String(stack).split(`${file}:`)[1] ?? "", 10);
  return Number.isNaN(line) ? undefined : line;
}

/** `file` is what stack traces call the script. */
export function faultOf({ name }: Script, thrown: unknown, file: string): ScriptFault {
  const { name: kind, message } = Object(thrown) as { name?: unknown; message?: unknown };
  const value = typeof thrown === "object" ? "an object that is not an Error" : String(thrown);
  const cause = typeof message === "string" ? `${kind ?? "Error"}: ${message}` : `it threw ${value}`;
  return new ScriptFault(name, cause.slice(0, LONGEST_MESSAGE), lineIn(thrown, file));
}
