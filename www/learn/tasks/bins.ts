import { Bin, type BinParts } from "../small-job.ts";
import { drawn, type Random } from "./random.ts";
import { binParts } from "./shapes.ts";

/** New parts, and what `look` finds in them. It may find nothing, and then there are others. */
export function binWith<Found>(
  random: Random,
  count: number,
  look: (bin: Bin) => Found | undefined,
): [BinParts, Found] {
  return drawn((): [BinParts, Found] | undefined => {
    const parts = binParts(random, count);
    const bin = new Bin(parts);
    const found = look(bin);
    bin.free();
    return found === undefined ? undefined : [parts, found];
  });
}
