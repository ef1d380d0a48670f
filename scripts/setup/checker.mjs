// The independent checks of layouts and exports are written in Python.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { cache, config } from "../config.mjs";
import { onWindows, output, putFirstOnPath, run, stage } from "../shell.mjs";
import { ensureSystemPackages } from "./system.mjs";

/** Leaves a `python` that has their packages first on PATH. */
export async function ensureChecker() {
  const packages = Object.entries(config.python);
  const folder = join(cache, packages.flat().join("-"));
  const bin = join(folder, onWindows ? "Scripts" : "bin");
  const python = join(bin, "python");
  if (output(python, ["-c", `import ${Object.keys(config.python)}`]) === undefined) {
    if (output("python3", ["-c", "import ensurepip"]) === undefined) {
      await ensureSystemPackages("the independent checks", ["python3-venv"]);
    }
    await stage("Installing Python packages for the independent checks (under a minute, once)", () => {
      rmSync(folder, { recursive: true, force: true });
      run("python3", ["-m", "venv", folder]);
      run(python, ["-m", "pip", "install", "--quiet", ...packages.map((pinned) => pinned.join("=="))]);
    });
  }
  putFirstOnPath(bin);
}
