// Algorithms as the command line names them: by the registry's name, or by the path of a script.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type AlgorithmChoice, isScriptName, parseSetting, type Script } from "../core/choice.ts";
import { syntaxFault } from "../core/scripts/syntax.ts";
import { describeFileError } from "./output.ts";

/** Throws if it cannot be read, or has a syntax error. */
export function readScript(path: string): Script {
  let source: string;
  try {
    source = readFileSync(path, "utf8");
  } catch (error) {
    throw new Error(`${path}: ${describeFileError(error)}`);
  }
  const script = { name: path, source, url: pathToFileURL(path).href };
  const fault = syntaxFault(script);
  if (fault) throw fault;
  return script;
}

/** From --algorithm and --set. */
export function choiceFrom(algorithm: string | undefined, settings: string[] = []): AlgorithmChoice {
  const script = algorithm !== undefined && isScriptName(algorithm) ? readScript(algorithm) : undefined;
  return { algorithm, settings: settings.map(parseSetting), script };
}
