import { config } from "../config.mjs";
import { Stop, stage } from "../shell.mjs";
import { hasDebianRust, useDebianRust } from "./debian-rust.mjs";
import { pathsOf, putFirstOnPath, thisHost, which } from "./host.mjs";
import { install } from "./system.mjs";

/** @typedef {import("./host.mjs").Host} Host */

/** On a closed network rustup waits instead of failing. */
const RUSTUP_PATIENCE_MS = 60_000;

const LINKER = {
  name: "a C compiler, which Rust links with",
  packages: { debian: "gcc libc6-dev", ubuntu: "gcc libc6-dev", fedora: "gcc" },
};

/**
 * @param {string} version
 * @param {string} other
 */
export function isOlder(version, other) {
  return version.localeCompare(other, "en", { numeric: true }) < 0;
}

/**
 * What is wrong with the Rust on PATH and how to mend it, or undefined if it can build the project.
 * @param {Host} host
 * @returns {{advice: string, lacksOnlyTarget?: boolean} | undefined}
 */
function faultOfCompiler(host) {
  const { triple } = config.build;
  const version = host.output("rustc", ["--version"])?.match(/\d+\.\d+\.\d+/)?.[0];
  const [hasRustup, needed] = [which(host, "rustup"), `nestlab needs Rust ${config.rust} or later`];
  /** @param {string} command */
  const remedy = (command) => (hasRustup ? `Run "${command}"` : "Install Rust from https://rustup.rs");
  if (!version) return { advice: `${needed}, and found none. ${remedy("rustup default stable")}` };
  if (isOlder(version, config.rust)) return { advice: `${needed}, and found ${version}. ${remedy("rustup update")}` };
  const libraries = host.output("rustc", ["--print", "target-libdir", "--target", triple]);
  if (libraries && host.exists(libraries)) return undefined;
  const advice = `This Rust lacks the ${triple} target. ${remedy(`rustup target add ${triple}`)}`;
  return { advice, lacksOnlyTarget: true };
}

/**
 * @param {Host} host
 * @param {string[]} args
 */
async function tryRustup(host, args) {
  if (!which(host, "rustup")) return;
  await stage(`rustup ${args.join(" ")} (a minute at most)`, () =>
    host.run("rustup", args, { timeout: RUSTUP_PATIENCE_MS, show: "nothing" }),
  ).catch((error) => console.error(error.message));
}

/** @param {Host} host */
async function ensureCompiler(host) {
  // A shell that was open while rustup was installed does not have it on PATH yet.
  const { join } = pathsOf(host);
  const rustupBin = join(host.env.CARGO_HOME ?? join(host.home, ".cargo"), "bin");
  if (!which(host, "rustc") && host.exists(rustupBin)) putFirstOnPath(host, rustupBin);

  let fault = faultOfCompiler(host);
  if (fault?.lacksOnlyTarget && !hasDebianRust(host)) {
    await tryRustup(host, ["target", "add", config.build.triple]);
    fault = faultOfCompiler(host);
  }
  if (!fault) return;
  const advice = `${fault.advice}, and try again.`;
  if (host.system !== "debian") throw new Stop(advice);
  await useDebianRust(host, advice);
}

/** @param {Host} host */
async function ensureLinker(host) {
  // On Windows, rustup's installer sets up the linker, and Rust finds it without PATH.
  if (host.system === "windows" || host.output("cc", ["--version"])) return;
  if (host.system === "macos") throw new Stop('Rust needs a linker. Run "xcode-select --install", and try again.');
  await install(host, "the build", [LINKER]);
}

/** Leaves a Rust that can build wasm first on PATH. */
export async function ensureRust(host = thisHost) {
  await ensureLinker(host);
  await ensureCompiler(host);
}

export async function ensureRustLinters(host = thisHost) {
  const hasLinters = () => ["fmt", "clippy"].every((name) => host.output("cargo", [name, "--version"]));
  if (hasLinters()) return;
  await tryRustup(host, ["component", "add", "rustfmt", "clippy"]);
  if (!hasLinters()) throw new Stop("Install rustfmt and clippy for this Rust, and try again.");
}
