// Rust for wasm where rustup cannot download: Debian's compiler, with a standard
// library that we build from Debian's source into a private sysroot.
import { copyFileSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cache, config } from "../config.mjs";
import { exclusively } from "../lock.mjs";
import { run, stage } from "../shell.mjs";
import { putFirstOnPath } from "./host.mjs";
import { install } from "./system.mjs";

/** @typedef {import("./host.mjs").Host} Host */

const LINKER = "lld-22";
const PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web", LINKER];
const DEBIAN_BIN = "/usr/bin";

/**
 * @param {Host} host
 * @param {string} field a line of `rustc -vV`
 */
function compilerFact(host, field) {
  return host.output(join(DEBIAN_BIN, "rustc"), ["-vV"])?.match(new RegExp(`^${field}: (.+)$`, "m"))?.[1];
}

/**
 * A compiled standard library fits one compiler only, so each has its own folder.
 * @param {Host} host
 */
function sysroot(host) {
  return join(cache, `sysroot-${compilerFact(host, "release")}`);
}

/** @param {Host} host */
export function hasDebianRust(host) {
  return host.system === "debian" && host.exists(join(sysroot(host), "ready"));
}

/** @param {string} destination */
async function buildStandardLibrary(destination) {
  const crate = join(cache, "std-build");
  rmSync(crate, { recursive: true, force: true });
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  writeFileSync(join(crate, "src/lib.rs"), "");
  const { triple } = config.build;
  const target = join(crate, "target");
  await run(join(DEBIAN_BIN, "cargo"), ["build", "--release", "--target", triple, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    show: "errors",
    env: {
      PATH: `${DEBIAN_BIN}${delimiter}${process.env.PATH}`,
      CARGO_TARGET_DIR: target,
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Cembed-bitcode=yes",
    },
  });
  const built = join(target, triple, "release/deps");
  mkdirSync(destination, { recursive: true });
  for (const name of readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(name) && !name.startsWith("libempty-")) {
      copyFileSync(join(built, name), join(destination, name));
    }
  }
  rmSync(crate, { recursive: true });
}

/** @param {string} folder */
function writeLaunchers(folder) {
  mkdirSync(folder);
  for (const name of ["cargo", "cargo-clippy", "cargo-fmt", "rustfmt"]) {
    symlinkSync(join(DEBIAN_BIN, name), join(folder, name));
  }
  // Debian's Rust asks for its linker by a name that Debian does not always provide.
  symlinkSync(join(DEBIAN_BIN, LINKER), join(folder, "rust-lld"));
  for (const name of ["rustc", "rustdoc"]) {
    const script = `#!/bin/sh\nexec ${join(DEBIAN_BIN, name)} --sysroot "$SYSROOT" "$@"\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
}

/**
 * @param {Host} host
 * @param {string} advice how to do without it, for a user who cannot install packages
 */
export async function useDebianRust(host, advice) {
  const missing = PACKAGES.filter((name) => !host.output("dpkg-query", ["-s", name])?.includes("ok installed"));
  const need = {
    name: "Debian's Rust",
    packages: { debian: missing.join(" ") },
    advice: `Or, without root: ${advice}`,
  };
  await install(host, "the build", missing.length > 0 ? [need] : []);
  const folder = sysroot(host);
  await exclusively(folder, async () => {
    if (hasDebianRust(host)) return;
    await stage("Building Rust's standard library for wasm (about 2 minutes, once)", async () => {
      rmSync(folder, { recursive: true, force: true });
      await buildStandardLibrary(join(folder, "lib/rustlib", config.build.triple, "lib"));
      const native = `lib/rustlib/${compilerFact(host, "host")}`;
      symlinkSync(join("/usr", native), join(folder, native));
      writeLaunchers(join(folder, "bin"));
      writeFileSync(join(folder, "ready"), "");
    });
  });
  putFirstOnPath(host, join(folder, "bin"));
  // Read by the launchers, and by clippy.
  host.env.SYSROOT = folder;
}
