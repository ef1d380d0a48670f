import type { Xy } from "#engine";

/** From the engine's flat form, in which x and y alternate. */
export function pointsOf(flat: ArrayLike<number>): Xy[] {
  return Array.from({ length: flat.length / 2 }, (_, i) => ({
    x: flat[2 * i] as number,
    y: flat[2 * i + 1] as number,
  }));
}

/** The angle in degrees for text along a line that runs this far in x and y, such that it is never upside down. */
export function readableAngle(x: number, y: number): number {
  // The range ends short of a right angle, so that rounding cannot flip vertical text.
  return (((Math.atan2(y, x) * 180) / Math.PI + 451) % 180) - 91;
}
