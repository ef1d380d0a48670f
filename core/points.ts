import type { Xy } from "#engine";

/** From the engine's flat form, in which x and y alternate. */
export function pointsOf(flat: ArrayLike<number>): Xy[] {
  return Array.from({ length: flat.length / 2 }, (_, i) => ({
    x: flat[2 * i] as number,
    y: flat[2 * i + 1] as number,
  }));
}
