// The independent checks of layouts and exports are written in Python.
import { cache, config } from "../config.mjs";
import { exclusively } from "../lock.mjs";
import { Stop, stage } from "../shell.mjs";
import { pathsOf, putFirstOnPath, thisHost } from "./host.mjs";
import { install } from "./system.mjs";

/** The oldest that the pinned packages support. */
const OLDEST = "3.10";

const PYTHON = {
  name: `Python ${OLDEST} or later with its venv module`,
  packages: {
    debian: "python3-venv",
    ubuntu: "python3-venv",
    fedora: "python3",
    macos: "python",
    windows: "Python.Python.3.12",
  },
};

/**
 * Each name is tried by running it: Windows has a `python3` that only opens its store, and macOS an old one.
 * @param {import("./host.mjs").Host} host
 */
function findPython(host) {
  const isFit = `import ensurepip, sys; assert sys.version_info >= (${OLDEST.replace(".", ", ")})`;
  return ["python3", "python", "py"].find((name) => host.output(name, ["-c", isFit]) !== undefined);
}

/** Leaves a `python` that has the checks' packages first on PATH. */
export async function ensureChecker(host = thisHost) {
  const { join } = pathsOf(host);
  const packages = Object.entries(config.python);
  const folder = join(cache, packages.flat().join("-"));
  const bin = join(folder, host.system === "windows" ? "Scripts" : "bin");
  const python = join(bin, "python");
  await exclusively(folder, async () => {
    if (host.output(python, ["-c", `import ${Object.keys(config.python)}`]) !== undefined) return;
    await install(host, "the independent checks", findPython(host) ? [] : [PYTHON]);
    const base = findPython(host);
    if (!base) throw new Stop(`For the independent checks, install ${PYTHON.name}, and try again.`);
    await stage("Installing Python packages for the independent checks (under a minute, once)", async () => {
      await host.run(base, ["-m", "venv", "--clear", folder]);
      await host.run(python, ["-m", "pip", "install", ...packages.map((pin) => pin.join("=="))], { show: "nothing" });
    });
  });
  putFirstOnPath(host, bin);
}
