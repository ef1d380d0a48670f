import { errorFunction, mean, quantile, sampleStandardDeviation, sum } from "simple-statistics";

/** Above this many values in all, the rank test uses the normal curve. */
const MOST_FOR_EXACT = 60;

export interface Summary {
  count: number;
  least: number;
  quartiles: [number, number, number];
  most: number;
  mean: number;
  /** Of a sample; not a number for one value. */
  deviation: number;
}

/** Of one value or more. */
export function summarise(values: number[]): Summary {
  return {
    count: values.length,
    least: Math.min(...values),
    quartiles: quantile(values, [0.25, 0.5, 0.75]) as [number, number, number],
    most: Math.max(...values),
    mean: mean(values),
    deviation: values.length > 1 ? sampleStandardDeviation(values) : Number.NaN,
  };
}

/** From 1 for the lowest. Values that differ only by rounding are ties, which share their ranks. */
export function ranksOf(values: number[]): number[] {
  const rounded = values.map((value) => Number(value.toPrecision(7)));
  const sorted = rounded.toSorted((a, b) => a - b);
  return rounded.map((value) => 1 + (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
}

/**
 * Mann and Whitney's test, two-sided: the chance of ranks at least this lopsided if both samples
 * came from one source. Ties, which are the rule with rectangles, share their ranks.
 */
export function rankTest(one: number[], other: number[]): number {
  const all = [...one, ...other];
  const doubledRanks = ranksOf(all).map((rank) => 2 * (rank - 1));
  const expected = one.length * (all.length - 1);
  const lopsidedness = Math.abs(sum(doubledRanks.slice(0, one.length)) - expected);
  if (lopsidedness === 0) return 1;

  if (all.length > MOST_FOR_EXACT) {
    const squares = sum(doubledRanks.map((rank) => (rank - (all.length - 1)) ** 2));
    const spread = Math.sqrt((squares * one.length * other.length) / all.length / (all.length - 1));
    return 1 - errorFunction(lopsidedness / spread / Math.SQRT2);
  }
  // ways[k][total]: how many choices of k of the ranks add up to that total.
  const ways = Array.from({ length: one.length + 1 }, () => new Float64Array(all.length ** 2));
  ways[0]?.set([1]);
  for (const rank of doubledRanks) {
    for (let taken = one.length; taken > 0; taken--) {
      const [fewer, now] = [ways[taken - 1], ways[taken]] as [Float64Array, Float64Array];
      for (let total = rank; total < now.length; total++)
        now[total] = (now[total] as number) + (fewer[total - rank] as number);
    }
  }
  const totals = [...(ways[one.length] as Float64Array)];
  return sum(totals.filter((_, total) => Math.abs(total - expected) >= lopsidedness)) / sum(totals);
}
