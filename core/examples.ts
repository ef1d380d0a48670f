// The built-in jobs: five from the shop floor, the nine test problems of Kendall's thesis, and two for the other methods.
import type { JobData } from "./job/data.ts";
import { parseJob } from "./job/open.ts";

const texts = import.meta.glob<string>("../examples/*.json", { query: "?raw", import: "default", eager: true });

export function example(name = "blazewicz"): JobData {
  return parseJob(texts[`../examples/${name}.json`] ?? "");
}
