// The units and limits of a job. The engine defines them, so it must be loaded before any is asked for.
import { type JobConstants, jobConstants, type Unit } from "#engine";

let known: JobConstants | undefined;

export function constants(): JobConstants {
  known ??= jobConstants();
  return known;
}

export function units(): Unit[] {
  return constants().units.map(([unit]) => unit);
}

export function isUnit(text: string | undefined): text is Unit {
  return units().some((unit) => unit === text);
}

/** The length of one unit. A job with no unit is shown in its own numbers. */
export function millimetres(unit: Unit | undefined): number {
  return constants().units.find(([name]) => name === unit)?.[1] ?? 1;
}

/** The count of a sheet that never runs out, and the most pieces that a job can have. */
export function unlimited(): number {
  return constants().mostPieces;
}

/** One more than the readers take: enough for them to refuse a larger file, without loading all of it. */
export function mostBytesRead(): number {
  return constants().mostBytes + 1;
}
