// The set-up's decisions on other systems, and for a user who is not root, with stand-ins for the machine.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ensureBrowsers, findChromium, findFirefox } from "../../scripts/setup/browsers.mjs";
import { cargoInstall } from "../../scripts/setup/cargo-tools.mjs";
import { ensureChecker } from "../../scripts/setup/checker.mjs";
import { cacheFolder, systemOf, which } from "../../scripts/setup/host.mjs";
import { ensureRust, ensureRustLinters } from "../../scripts/setup/rust.mjs";
import { npmCommand, Stop } from "../../scripts/shell.mjs";

const WINDOWS = {
  home: "C:\\Users\\me",
  env: {
    PATH: 'C:\\Windows;"C:\\My Tools";',
    ProgramFiles: "C:\\Program Files",
    LOCALAPPDATA: "C:\\Users\\me\\AppData\\Local",
  },
};

/** A machine that has only these files, and whose commands answer by how they begin. It records what is run. */
function standIn(system, { files = [], answers = {}, env = {}, isRoot = false, onRun } = {}) {
  const base = system === "windows" ? WINDOWS : { home: "/home/me", env: { PATH: "/usr/bin" } };
  const line = (command, args) => [command, ...args].join(" ");
  const host = {
    system,
    isRoot,
    files,
    home: base.home,
    env: { ...base.env, ...env },
    answers: { "cc --version": "cc", ...answers },
    ran: [],
    exists: (path) => files.includes(path),
    isProgram: (path) => files.includes(path),
    output: (...call) => Object.entries(host.answers).find(([start]) => line(...call).startsWith(start))?.[1],
    async run(...call) {
      host.ran.push(line(...call));
      onRun?.(host);
    },
  };
  return host;
}

function rust(version) {
  return { "rustc --version": `rustc ${version} (abc 2026-01-01)`, "rustc --print target-libdir": "/wasm" };
}

async function adviceOf(work) {
  const error = await work.then(
    () => assert.fail("it did not stop"),
    (failure) => failure,
  );
  assert.ok(error instanceof Stop, error.stack);
  return error.message;
}

test("a system is known by its own name before that of the one it derives from", () => {
  const releases = ["ID=debian", "ID=ubuntu\nID_LIKE=debian", 'ID=pop\nID_LIKE="ubuntu debian"', "ID=arch", ""];
  assert.deepEqual(
    releases.map((release) => systemOf("linux", `VERSION_ID="12"\n${release}\n`)),
    ["debian", "ubuntu", "ubuntu", "other", "other"],
  );
  assert.deepEqual([systemOf("darwin", ""), systemOf("win32", "")], ["macos", "windows"]);
});

for (const system of ["macos", "windows", "ubuntu", "fedora", "other"]) {
  test(`on ${system}, a missing, old or incomplete Rust gets advice about rustup and not about Debian`, async () => {
    for (const [answers, fault] of [
      [{}, /found none/],
      [rust("1.9.0"), /found 1\.9\.0/],
      [rust("1.100.0"), /lacks the wasm32-unknown-unknown target/],
    ]) {
      const host = standIn(system, { answers, isRoot: true });
      const advice = await adviceOf(ensureRust(host));
      assert.match(advice, fault);
      assert.match(advice, /rustup\.rs/);
      assert.doesNotMatch(advice, /Debian|apt/);
      assert.deepEqual(host.ran, []);
    }
  });
}

test("rustup is asked for the wasm target, and if it fails the user is given its command", async () => {
  const machine = { files: ["C:\\My Tools\\rustup.exe"], answers: rust("1.91.0") };
  const closed = standIn("windows", { ...machine, onRun: () => assert.fail("no network") });
  assert.match(await adviceOf(ensureRust(closed)), /Run "rustup target add wasm32-unknown-unknown"/);
  const open = standIn("windows", { ...machine, onRun: (host) => host.files.push("/wasm") });
  await ensureRust(open);
  assert.deepEqual(open.ran, ["rustup target add wasm32-unknown-unknown"]);
});

test("a user's toolchain is never updated unasked", async () => {
  const host = standIn("macos", { files: ["/usr/bin/rustup", "/wasm"], answers: rust("1.90.0") });
  assert.match(await adviceOf(ensureRust(host)), /1\.91 or later, and found 1\.90\.0\. Run "rustup update"/);
  assert.deepEqual(host.ran, []);
});

test("a Rust that was just installed is found before the shell knows of it", async () => {
  const host = standIn("macos", { files: ["/home/me/.cargo/bin", "/wasm"], answers: rust("1.95.0") });
  await ensureRust(host);
  assert.equal(host.env.PATH, "/home/me/.cargo/bin:/usr/bin");
});

test("a missing linker or linter is named", async () => {
  const answers = { "cc --version": undefined };
  assert.match(await adviceOf(ensureRust(standIn("macos", { answers }))), /xcode-select --install/);
  assert.match(await adviceOf(ensureRust(standIn("fedora", { answers }))), /sudo dnf install gcc/);
  assert.match(await adviceOf(ensureRustLinters(standIn("other"))), /rustfmt and clippy/);
});

test("on Debian, a user who is not root is told both ways to get Rust, and nothing is run", async () => {
  const host = standIn("debian", { answers: { "dpkg-query -s cargo-web": "Status: install ok installed" } });
  const advice = await adviceOf(ensureRust(host));
  assert.match(advice, /sudo apt-get install .* rustc-web rust-web-src/);
  assert.match(advice, /without root: .*rustup\.rs/);
  assert.deepEqual(host.ran, []);
});

test("browsers are found where the installers of macOS and Windows put them", async () => {
  for (const [system, chrome, firefox] of [
    [
      "macos",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/home/me/Applications/Firefox.app/Contents/MacOS/firefox",
    ],
    [
      "windows",
      "C:\\Users\\me\\AppData\\Local\\Google\\Chrome\\Application\\chrome.exe",
      "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
    ],
  ]) {
    const host = standIn(system, { files: [chrome, firefox] });
    assert.deepEqual([findChromium(host), findFirefox(host)], [chrome, firefox]);
    await ensureBrowsers(host);
    assert.match(await adviceOf(ensureBrowsers(host, { chromedriver: true })), /install ChromeDriver, and try/);
  }
});

test("NESTLAB_CHROMIUM wins over PATH, and a wrong one is an error", () => {
  const files = ["/usr/bin/chromium", "/opt/chrome"];
  assert.equal(findChromium(standIn("other", { files, env: { NESTLAB_CHROMIUM: "/opt/chrome" } })), "/opt/chrome");
  assert.throws(() => findChromium(standIn("other", { files, env: { NESTLAB_CHROMIUM: "/typo" } })), /"\/typo"/);
});

test("missing browsers are installed only by root on Debian; others get their own system's command", async () => {
  const root = standIn("debian", { isRoot: true, files: ["/usr/bin/firefox"] });
  await ensureBrowsers(root, { chromedriver: true });
  assert.match(root.ran.at(-1), /^apt-get -qq install .*recommends chromium chromium-driver$/);
  for (const [system, command] of Object.entries({
    debian: /sudo apt-get install .* chromium firefox-esr$/m,
    fedora: /sudo dnf install chromium firefox$/m,
    macos: /^ {2}brew install google-chrome firefox$/m,
    windows: /winget install Google\.Chrome\n {2}winget install Mozilla\.Firefox$/m,
    other: /install Chromium or Chrome and Firefox, and try again\.\nIf/,
  })) {
    const host = standIn(system);
    assert.match(await adviceOf(ensureBrowsers(host)), command);
    assert.deepEqual(host.ran, []);
  }
});

test("on Windows, Python is found under its launcher's name, and its programs are in Scripts", async () => {
  const host = standIn("windows", { answers: { "py -c": "" } });
  await ensureChecker(host);
  assert.match(host.ran[0], /^py -m venv/);
  assert.match(host.ran[1], /\\Scripts\\python -m pip install shapely==/);
  assert.match(host.env.PATH, /\\Scripts;C:\\Windows/);
  assert.match(await adviceOf(ensureChecker(standIn("ubuntu"))), /sudo apt-get install .* python3-venv/);
});

test("a tool is built from other versions only if the registry lacks a locked one", async () => {
  const failing = (message) => standIn("other", { onRun: (host) => assert.ok(host.ran.length > 1, message) });
  const mirror = failing('failed to select a version for the requirement `a = "^1"` (locked to 1.2.3)');
  await cargoInstall(mirror, ["tool"]);
  assert.deepEqual(mirror.ran, ["cargo install --locked tool", "cargo install tool"]);
  await assert.rejects(cargoInstall(failing("could not compile"), ["tool"]), /could not compile/);
});

test("tools are cached where each system keeps caches", () => {
  assert.deepEqual(
    [standIn("debian"), standIn("macos"), standIn("windows"), standIn("other", { env: { XDG_CACHE_HOME: "/c" } })].map(
      cacheFolder,
    ),
    [
      "/home/me/.cache/nestlab",
      "/home/me/Library/Caches/nestlab",
      "C:\\Users\\me\\AppData\\Local\\nestlab",
      "/c/nestlab",
    ],
  );
});

test("on Windows, programs end in .exe and npm is started through Node or the shell", () => {
  assert.equal(which(standIn("windows", { files: ["C:\\Windows\\git"] }), "git"), undefined);
  const npm = (npm_execpath) => npmCommand(["ci"], { platform: "win32", env: { npm_execpath } });
  assert.deepEqual(npm("C:\\npm\\npm-cli.js"), [process.execPath, ["C:\\npm\\npm-cli.js", "ci"]]);
  assert.deepEqual(npm("C:\\pnpm\\pnpm.cjs"), ["cmd.exe", ["/d", "/c", "npm", "ci"]]);
});
