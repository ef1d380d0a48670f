// The examples that the page offers.
import { example } from "../core/examples.ts";
import type { Entry } from "./job-store.ts";

/** Each name with what it is. The page opens on the first. */
export const EXAMPLES: [string, string][] = [
  ["garment", "two shirts on a roll, with grain"],
  ["box", "a finger-jointed kit for a laser"],
  ["gears", "parts in the holes of others"],
  ["kitchen", "a cut list for a saw"],
  ["remnant", "an offcut with a defect"],
  ["blazewicz", "28 irregular pieces"],
  ["kendall1", "13 rectangles"],
  ["kendall2", "13 factory parts"],
  ["hopper1", "16 rectangles"],
  ["hopper2", "17 rectangles"],
  ["hopper3", "16 rectangles"],
  ["hopper4", "25 rectangles"],
  ["hopper5", "25 rectangles"],
  ["hopper6", "25 rectangles"],
  ["l-shapes", "16 L-shapes"],
  ["squares", "12 squares to pair"],
];

export function exampleEntry(name = "garment"): Entry {
  return { data: example(name), key: `example:${name}`, example: name, isUntouched: true };
}
