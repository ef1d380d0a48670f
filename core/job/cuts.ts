// A saw's cuts, which the engine gives as a flat list of numbers.
import type { Xy } from "#engine";

const NUMBERS_PER_CUT = 5;

export interface Cut {
  stage: number;
  from: Xy;
  to: Xy;
}

export function cutsOf(numbers: Float64Array): Cut[] {
  return Array.from({ length: numbers.length / NUMBERS_PER_CUT }, (_, index) => {
    const [stage = 0, x0 = 0, y0 = 0, x1 = 0, y1 = 0] = numbers.subarray(index * NUMBERS_PER_CUT);
    return { stage, from: { x: x0, y: y0 }, to: { x: x1, y: y1 } };
  });
}
