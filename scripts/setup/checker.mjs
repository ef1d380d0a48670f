// The reference folder's layout checker is written in Python and needs shapely.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { cache, config } from "../config.mjs";
import { onWindows, output, putFirstOnPath, run, stage } from "../shell.mjs";
import { ensureSystemPackages } from "./system.mjs";

/** Leaves a `python` that has shapely first on PATH. */
export async function ensureChecker() {
  const folder = join(cache, `shapely-${config.tools.shapely}`);
  const bin = join(folder, onWindows ? "Scripts" : "bin");
  const python = join(bin, "python");
  if (output(python, ["-c", "import shapely"]) === undefined) {
    if (output("python3", ["-c", "import ensurepip"]) === undefined) {
      await ensureSystemPackages("the independent layout checker", ["python3-venv"]);
    }
    await stage("Installing shapely for the independent layout checker (under a minute, once)", () => {
      rmSync(folder, { recursive: true, force: true });
      run("python3", ["-m", "venv", folder]);
      run(python, ["-m", "pip", "install", "--quiet", `shapely==${config.tools.shapely}`]);
    });
  }
  putFirstOnPath(bin);
}
