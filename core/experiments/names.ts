// What contestants are called on the page and in printed tables.
import { type AlgorithmChoice, checkChoice } from "../choice.ts";
import { distinct } from "./experiment.ts";

const TITLES = new Map(
  Object.entries({
    separate: "Overlap search",
    "bottom-left": "Bottom-left",
    hill: "Hill climbing",
    anneal: "Annealing",
    tabu: "Tabu search",
    genetic: "Genetic algorithm",
    ant: "Ant system",
    "memetic-genetic": "Memetic genetic",
    "memetic-ant": "Memetic ants",
    random: "Random orders",
    compact: "Compaction",
    "pairing-anneal": "Pairing by annealing",
    "pairing-tabu": "Pairing by tabu search",
    "pairing-genetic": "Pairing by genetic algorithm",
    guillotine: "Guillotine search",
  }),
);

/** A script goes by its own name. */
export function titleOf(algorithm: string): string {
  return TITLES.get(algorithm) ?? algorithm;
}

/** Such as "geometric cooling" or "list 25". */
export function settingText([key, value]: [string, string]): string {
  if (key === "placement") return value.replace(/-(rows|fill)$/, " $1");
  if (key === "tabu") return `tabu on the ${value}`;
  if (value === "on" || value === "off") return `${key} ${value}`;
  return Number.isNaN(Number(value)) ? `${value} ${key}` : `${key} ${value}`;
}

/**
 * All different. A name gives the contestant's own settings, and its default for any in which it differs from another
 * of its kind. The placement matters so much that it is given if any other contestant has another.
 */
export function namesOf(choices: AlgorithmChoice[]): string[] {
  const described = choices.map((choice) => {
    const { name, parameters } = checkChoice(choice);
    const usual = parameters.map((parameter): [string, string] => [parameter.name, parameter.default]);
    return { name, own: new Map(choice.settings), values: new Map([...usual, ...choice.settings]) };
  });
  const names = described.map(({ name, own, values }) => {
    const tellsApart = ([key, value]: [string, string]): boolean =>
      described.some(
        (other) => (key === "placement" || other.name === name) && (other.values.get(key) ?? value) !== value,
      );
    const shown = [...values].filter((setting) => own.has(setting[0]) || tellsApart(setting));
    return [titleOf(name), ...shown.map(settingText)].join(", ");
  });
  return distinct(names);
}

/** The engine's reasons name the algorithms that could take a job as the command line does. */
export function withTitles(reason: string): string {
  const titled = (names: string): string => names.split(" and ").map(titleOf).join(" and ");
  return reason.replace(/, as ([\w -]+) can\b/, (_, names: string) => `, as ${titled(names)} can`);
}
