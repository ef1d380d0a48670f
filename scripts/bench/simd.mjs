import { copyFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { geometricMean } from "simple-statistics";
import { CLI } from "../build.mjs";
import { buildModules } from "../build-wasm.mjs";
import { instancePath, NINE } from "../reference.mjs";
import { root } from "../shell.mjs";
import { measure, scratchFile, startTable } from "./measure.mjs";

/** The very same searches by the shipped engine and by a scalar build, in turns. */
export async function benchSimd() {
  const [folder, copy] = [scratchFile("scalar"), scratchFile("dist")];
  const env = {
    RUSTFLAGS: "-C target-feature=-simd128",
    CARGO_TARGET_DIR: join(root, "target/scalar"),
  };
  await buildModules(["engine"], folder, env);
  cpSync(join(root, "dist"), copy, { recursive: true });
  copyFileSync(join(folder, "engine_bg.wasm"), join(copy, "engine.wasm"));
  scratchFile("package.json", '{"type": "module"}');

  const print = startTable(["Instance", "SIMD, s", "Scalar, s", "Gain"]);
  const gains = NINE.map((instance) => {
    const [fast = 0, slow = 0] = [CLI, join(copy, "cli/nestlab.js")].map(
      (command) => measure(instancePath(instance), ["--evaluations", "5000000", "--seed", "1"], command).seconds,
    );
    print([instance, fast.toFixed(2), slow.toFixed(2), (slow / fast).toFixed(2)]);
    return slow / fast;
  });
  print(["geometric mean", "", "", geometricMean(gains).toFixed(2)]);
}
