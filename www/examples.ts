// The nine test problems of Kendall's thesis, and two for the other methods.
import type { JobSource } from "./open-job.ts";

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

export function example(name = "blazewicz"): JobSource {
  const bytes = new TextEncoder().encode(texts[`./examples/${name}.json`]);
  return { files: [{ name: `${name}.json`, bytes }], overrides: {}, example: name };
}
