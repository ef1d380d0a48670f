// An algorithm with its settings. As text, in links and on the command line: tabu:list=25:move=collect
import { checkOptions, type RunOptions } from "#engine";

export type AlgorithmChoice = Pick<RunOptions, "algorithm" | "settings">;

export function parseSetting(text: string): [string, string] {
  const equals = text.indexOf("=");
  if (equals < 1) throw new Error(`a setting must be KEY=VALUE, not "${text}"`);
  return [text.slice(0, equals), text.slice(equals + 1).trim()];
}

/** Throws if the algorithm or a setting is wrong. */
export function parseChoice(text: string): AlgorithmChoice {
  const [algorithm, ...settings] = text.trim().split(":");
  const choice = { algorithm, settings: settings.map(parseSetting) };
  checkOptions({ ...choice, seed: 0 });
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
  const has = (choice: AlgorithmChoice): boolean =>
    checkOptions({ ...choice, seed: 0 }).parameters.some(({ name }) => name === key);
  if (!choices.some(has)) throw new Error(`none of the algorithms has a setting "${key}"`);
  return choices.flatMap((choice) => {
    const others = choice.settings.filter(([name]) => name !== key);
    if (!has(choice) || (!overrides && others.length < choice.settings.length)) return [choice];
    return values.map((value): AlgorithmChoice => ({ ...choice, settings: [...others, [key, value]] }));
  });
}
