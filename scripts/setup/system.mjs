import { output, run, Stop, stage, which } from "../shell.mjs";

/**
 * Installs the Debian packages that are missing, but only when already root.
 * Otherwise it prints the command and stops.
 * @param {string} purpose
 * @param {string[]} packages
 */
export async function ensureSystemPackages(purpose, packages) {
  const missing = packages.filter((name) => !output("dpkg-query", ["-s", name])?.includes("ok installed"));
  if (missing.length === 0) return;
  if (!which("apt-get")) {
    throw new Stop(`For ${purpose}, install your system's equivalents of these Debian packages: ${missing.join(" ")}`);
  }
  const install = ["install", "-y", "--no-install-recommends", ...missing];
  if (process.getuid?.() !== 0) {
    throw new Stop(
      `For ${purpose}, run this and try again:\n  sudo apt-get update && sudo apt-get ${install.join(" ")}`,
    );
  }
  await stage(`Installing system packages for ${purpose} (about a minute)`, () => {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update", "-qq"], { env });
    run("apt-get", ["-qq", ...install], { env });
  });
}
