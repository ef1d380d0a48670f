// Programs that only a system's package manager can install.
import { Stop, stage } from "../shell.mjs";

/**
 * @typedef {import("./host.mjs").Host} Host
 * @typedef {object} Need
 * @property {string} name
 * @property {Partial<Record<import("./host.mjs").System, string>>} packages on each system, with spaces between
 * @property {string} [advice] for a system with no package, or a copy that was not found
 */

const APT_INSTALL = ["install", "-y", "--no-install-recommends"];

/** @type {Partial<Record<import("./host.mjs").System, (packages: string[], sudo: string) => string>>} */
const INSTALL_COMMANDS = {
  debian: aptCommand,
  ubuntu: aptCommand,
  fedora: (packages, sudo) => `${sudo}dnf install ${packages.join(" ")}`,
  macos: (packages) => `brew install ${packages.join(" ")}`,
  windows: (packages) => packages.map((name) => `winget install ${name}`).join("\n  "),
};

/**
 * @param {string[]} packages
 * @param {string} sudo
 */
function aptCommand(packages, sudo) {
  return `${sudo}apt-get update && ${sudo}apt-get ${[...APT_INSTALL, ...packages].join(" ")}`;
}

/** @type {Promise<unknown>} */
let lastInstall = Promise.resolve();

/**
 * Installs what is missing, but only on Debian and when already root. Anywhere else it says how, and stops.
 * @param {Host} host
 * @param {string} purpose
 * @param {Need[]} missing
 */
export async function install(host, purpose, missing) {
  if (missing.length === 0) return;
  const packages = missing.flatMap((need) => need.packages[host.system]?.split(" ") ?? []);
  if (host.system !== "debian" || !host.isRoot) {
    const command = packages.length > 0 && INSTALL_COMMANDS[host.system]?.(packages, host.isRoot ? "" : "sudo ");
    const lines = [
      `For ${purpose}, install ${new Intl.ListFormat("en").format(missing.map((need) => need.name))}, and try again.`,
      command && `  ${command}`,
      ...missing.map((need) => need.advice),
    ];
    throw new Stop(lines.filter(Boolean).join("\n"));
  }
  // apt refuses to run twice at once.
  lastInstall = lastInstall.then(() =>
    stage(`Installing system packages for ${purpose} (about a minute)`, async () => {
      const options = /** @type {const} */ ({ env: { DEBIAN_FRONTEND: "noninteractive" }, show: "nothing" });
      await host.run("apt-get", ["update", "-qq"], options);
      await host.run("apt-get", ["-qq", ...APT_INSTALL, ...packages], options);
    }),
  );
  await lastInstall;
}
