// Who competes until the user chooses. Not every algorithm can take every job.
import type { AlgorithmChoice } from "../../core/choice.ts";
import type { JobData } from "../../core/job/data.ts";

function choice(algorithm: string, ...settings: [string, string][]): AlgorithmChoice {
  return { algorithm, settings };
}

const FILLED: [string, string] = ["placement", "bottom-left-fill"];
const ANY_STOCK = [choice("separate"), choice("tabu", FILLED), choice("genetic", FILLED)];

function isBareStrip({ bins, spacing, margin }: JobData): boolean {
  return !(bins?.length || spacing || margin);
}

export function usualLineUp(data: JobData): AlgorithmChoice[] {
  if (data.guillotine) {
    return [choice("guillotine"), choice("guillotine", ["history", "2000"]), choice("guillotine", ["removals", "2"])];
  }
  if (data.pins?.length) return [choice("separate"), choice("bottom-left"), choice("guillotine")];
  return [...ANY_STOCK, choice(isBareStrip(data) ? "tabu" : "guillotine")];
}

/** What "Add a contestant" adds. */
export function newcomer(data: JobData): AlgorithmChoice {
  if (data.guillotine || data.pins?.length) return choice("guillotine");
  return isBareStrip(data) ? choice("random") : choice("random", FILLED);
}
