// Rust for wasm where rustup cannot download: Debian's compiler, with a standard
// library that we build from Debian's source into a private sysroot.
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cache, config } from "../config.mjs";
import { output, putFirstOnPath, run, stage } from "../shell.mjs";
import { ensureSystemPackages } from "./system.mjs";

const LINKER = "lld-22";
const PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "rustfmt-web", LINKER];
const DEBIAN_BIN = "/usr/bin";

/** @param {string} field a line of `rustc -vV` */
function compilerFact(field) {
  return output(join(DEBIAN_BIN, "rustc"), ["-vV"])?.match(new RegExp(`^${field}: (.+)$`, "m"))?.[1];
}

/** A compiled standard library fits one compiler only, so each has its own folder. */
function sysroot() {
  return join(cache, `sysroot-${compilerFact("release")}`);
}

export function hasDebianRust() {
  return existsSync(join(sysroot(), "ready"));
}

/** @param {string} destination */
function buildStandardLibrary(destination) {
  const crate = join(cache, "std-build");
  rmSync(crate, { recursive: true, force: true });
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  writeFileSync(join(crate, "src/lib.rs"), "");
  const { triple } = config.build;
  const target = join(crate, "target");
  run(join(DEBIAN_BIN, "cargo"), ["build", "--release", "--target", triple, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      ...process.env,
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

export async function useDebianRust() {
  await ensureSystemPackages("a Rust that can build wasm", PACKAGES);
  const folder = sysroot();
  if (!hasDebianRust()) {
    await stage("Building Rust's standard library for wasm (about 2 minutes, once)", () => {
      rmSync(folder, { recursive: true, force: true });
      buildStandardLibrary(join(folder, "lib/rustlib", config.build.triple, "lib"));
      const host = `lib/rustlib/${compilerFact("host")}`;
      symlinkSync(join("/usr", host), join(folder, host));
      writeLaunchers(join(folder, "bin"));
      writeFileSync(join(folder, "ready"), "");
    });
  }
  putFirstOnPath(join(folder, "bin"));
  // Read by the launchers, and by clippy.
  process.env.SYSROOT = folder;
}
