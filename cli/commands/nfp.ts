import { parseArgs } from "node:util";
import { files } from "../engine.ts";
import { readBytes } from "../input.ts";

function pairsOf(flat: Float64Array): number[][] {
  return Array.from({ length: flat.length / 2 }, (_, index) => [...flat.subarray(2 * index, 2 * index + 2)]);
}

export function nfp(args: string[]): void {
  const options = { method: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [path, ...surplus] = positionals;
  if (path === undefined || surplus.length > 0) throw new Error("nfp takes one file: a JSON list of pairs");
  const lines = files()
    .nfpsOfPairs(path, readBytes(path), values.method ?? "minkowski")
    .map(({ loops, segments, points }) =>
      JSON.stringify({ loops: loops.map(pairsOf), segments: segments.map(pairsOf), points: pairsOf(points) }),
    );
  console.log(`[\n${lines.join(",\n")}\n]`);
}
