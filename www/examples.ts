// The nine test problems of Kendall's thesis, and two for the other methods.
import type { JobData } from "./job/data.ts";
import { parseJob } from "./job/open.ts";
import type { Entry } from "./job-store.ts";

const texts = import.meta.glob<string>("./examples/*.json", { query: "?raw", import: "default", eager: true });

/** Each name with what it is. The page opens on the first. */
export const EXAMPLES: [string, string][] = [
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

export function example(name = "blazewicz"): JobData {
  return parseJob(texts[`./examples/${name}.json`] ?? "");
}

export function exampleEntry(name = "blazewicz"): Entry {
  return { data: example(name), key: `example:${name}`, example: name, isUntouched: true };
}
