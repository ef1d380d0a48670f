// An algorithm with its settings. As text, in links and on the command line: tabu:list=25:move=collect
import { type AlgorithmInfo, checkOptions, type Job, type RunOptions } from "#engine";
import { messageOf } from "./errors.ts";

/** A user's own search, as an ES module. */
export interface Script {
  name: string;
  source: string;
  /** Where its imports are resolved from, on the command line. */
  url?: string;
}

export interface AlgorithmChoice extends Pick<RunOptions, "algorithm" | "settings"> {
  /** With one, `algorithm` is the script's name. */
  script?: Script;
}

export type RunChoice = RunOptions & AlgorithmChoice;

/** A script supplies the orders that this algorithm would draw by chance, so it has the same settings and limits. */
const SCRIPTS_STAND_IN = "random";

/** Throws if the algorithm or a setting is wrong, or if it cannot take the job. */
export function checkChoice({ algorithm, settings, script }: AlgorithmChoice, job?: Job): AlgorithmInfo {
  const options = { algorithm: script ? SCRIPTS_STAND_IN : algorithm, settings, seed: 0 };
  const check = (): AlgorithmInfo => (job ? job.checkRun(options) : checkOptions(options));
  if (!script) return check();
  try {
    const help = "Your own search. It proposes orders of the pieces, and the engine places and scores each.";
    const described = check();
    if (job && job.picture().needs.length > 1) {
      throw new Error(
        `${script.name} cannot nest this job: it orders one list of pieces, and the job has several materials`,
      );
    }
    return { ...described, name: script.name, help, source: script.name };
  } catch (error) {
    throw new Error(messageOf(error).replace(new RegExp(`^${SCRIPTS_STAND_IN}(?= (has|cannot) )`), () => script.name));
  }
}

export function parseSetting(text: string): [string, string] {
  const equals = text.indexOf("=");
  if (equals < 1) throw new Error(`a setting must be KEY=VALUE, not "${text}"`);
  return [text.slice(0, equals), text.slice(equals + 1).trim()];
}

export function isScriptName(name: string): boolean {
  return /\.m?js$/i.test(name);
}

/** Throws if the algorithm or a setting is wrong. Without `findScript`, only the registry's names are known. */
export function parseChoice(text: string, findScript?: (name: string) => Script): AlgorithmChoice {
  // A script's path may itself hold a colon.
  const [, algorithm = "", rest] = text.trim().match(/^(.*?\.m?js|[^:]*)(?::(.*))?$/is) ?? [];
  const script = isScriptName(algorithm) ? findScript?.(algorithm) : undefined;
  const settings = rest?.split(":").map(parseSetting) ?? [];
  const choice = script ? { algorithm: script.name, settings, script } : { algorithm, settings };
  checkChoice(choice);
  return choice;
}

export function choiceText({ algorithm, settings }: AlgorithmChoice): string {
  return [algorithm, ...settings.map((setting) => setting.join("="))].join(":");
}

/**
 * A copy of each choice for each value, if its algorithm has the setting. Throws if none has.
 * A choice's own value for it stands unless `overrides`.
 */
export function withSetting(
  choices: AlgorithmChoice[],
  key: string,
  values: string[],
  overrides: boolean,
): AlgorithmChoice[] {
  const has = (choice: AlgorithmChoice): boolean => checkChoice(choice).parameters.some(({ name }) => name === key);
  if (!choices.some(has)) throw new Error(`none of the algorithms has a setting "${key}"`);
  return choices.flatMap((choice) => {
    const others = choice.settings.filter(([name]) => name !== key);
    if (!has(choice) || (!overrides && others.length < choice.settings.length)) return [choice];
    return values.map((value): AlgorithmChoice => ({ ...choice, settings: [...others, [key, value]] }));
  });
}
