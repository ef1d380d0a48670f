// What can be selected in a drawing, and what is like it.
import type { Outcome, Review, ReviewedShape } from "#files";

/** A shape, or a region, which has no pen. */
export type Choice = Omit<ReviewedShape, "outcome" | "pen"> & { outcome: Outcome | "region"; pen?: number };

/** Alike in length by these factors: copies, then shapes of about that size, then all. */
const LIKENESSES = [1.01, 3, Infinity];

export function regionsOf({ regions }: Review): Choice[] {
  return regions.map((region) => ({ ...region, outcome: "region", piece: undefined, isClosed: true }));
}

/** The selection with the nearest likes that it lacks, of the same pens and outcomes. Nothing if there are none. */
export function widened(selected: Choice[], choices: Choice[]): Choice[] | undefined {
  const kindOf = ({ pen, outcome, isClosed }: Choice): string => `${pen} ${outcome} ${isClosed}`;
  const lengths = new Map<string, Set<number>>();
  for (const choice of selected) {
    lengths.set(kindOf(choice), (lengths.get(kindOf(choice)) ?? new Set()).add(Number(choice.length.toPrecision(3))));
  }
  for (const factor of LIKENESSES) {
    const isAlike = (choice: Choice): boolean =>
      [...(lengths.get(kindOf(choice)) ?? [])].some(
        (length) => Math.max(length / choice.length, choice.length / length) <= factor,
      );
    const alike = choices.filter(isAlike);
    if (alike.length > selected.length) return alike;
  }
  return undefined;
}
