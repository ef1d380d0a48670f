import { parse } from "acorn";
import type { Script } from "../choice.ts";
import { ScriptFault } from "../workers/failure.ts";

/** The first syntax error, found without running anything. */
export function syntaxFault({ name, source }: Script): ScriptFault | undefined {
  try {
    parse(source, { ecmaVersion: "latest", sourceType: "module" });
    return undefined;
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    return new ScriptFault(name, `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, "")}`, loc?.line);
  }
}
