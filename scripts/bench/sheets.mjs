import { readFileSync } from "node:fs";
import { instancePath, NINE } from "../reference.mjs";
import { measure, measureSeeds, startTable } from "./measure.mjs";

/** @param {import("./measure.mjs").Budget} budget */
export function benchSheets({ time, workers, seeds }) {
  console.log(`Square sheets of the strip's width: ${time} s, workers ${workers}, the worst of seeds 1 to ${seeds}`);
  const print = startTable(["Instance", "Area bound", "Sheets", "to the offcut", "bottom-left", "to the offcut"]);
  for (const instance of NINE) {
    const file = instancePath(instance);
    const side = Number(JSON.parse(readFileSync(file, "utf8")).strip_height);
    const stock = ["--sheet", `${side}x${side}`];
    const all = measureSeeds(file, [...stock, "--time", time, "--workers", workers], seeds);
    const plain = measure(file, [...stock, "--algorithm", "bottom-left"]);
    print([
      instance,
      ((plain.sheets * plain.density) / 100).toFixed(2),
      `${Math.max(...all("sheets"))}`,
      (Math.max(...all("length")) / side).toFixed(2),
      `${plain.sheets}`,
      (plain.length / side).toFixed(2),
    ]);
  }
}
