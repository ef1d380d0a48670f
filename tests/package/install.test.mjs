import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { thisHost, which } from "../../scripts/setup/host.mjs";
import { npmCommand, root } from "../../scripts/shell.mjs";
import { drawingPath, exampleInDocs, examplePath, scratchFile, startServer } from "../support.mjs";

function run(cwd, command, args, env = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
  assert.equal(status, 0, stdout + stderr);
  return stdout.trim();
}

function emptyProject(name) {
  const folder = scratchFile(name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  return folder;
}

function npm(cwd, args, env) {
  return run(cwd, ...npmCommand(args), env);
}

/** A PATH with Node on it and no Rust. On Windows, links need a privilege and Node has a folder to itself. */
function pathWithoutRust() {
  if (thisHost.system === "windows") return dirname(process.execPath);
  const bin = emptyProject("bin");
  for (const tool of ["node", "npm", "sh"]) symlinkSync(which(thisHost, tool), join(bin, tool));
  return bin;
}

async function assertCommandsWork(t, folder, env) {
  const args = ["nest", examplePath("kendall1"), "--evaluations", "2000"];
  const solved = JSON.parse(npm(folder, ["exec", "--offline", "--", "nestlab", ...args], env));
  assert.equal(solved.solution.layout.placed_items.length, 13);
  const server = await startServer(join(folder, "node_modules/nestlab/dist/cli/nestlab.js"));
  t.after(server.stop);
  assert.match(await (await fetch(server.url)).text(), /<title>nestlab/);
}

test("from the tarball, with no Rust: the commands, the types and the documented script", async (t) => {
  const folder = emptyProject("packed");
  const withoutRust = { PATH: pathWithoutRust() };
  const tarball = npm(root, ["pack", "--silent", "--pack-destination", folder]);
  npm(folder, ["install", "--offline", "--no-audit", `./${tarball}`], withoutRust);
  await assertCommandsWork(t, folder, withoutRust);

  cpSync(drawingPath("basic-shapes.svg"), join(folder, "parts.svg"));
  writeFileSync(join(folder, "nest.js"), exampleInDocs("js"));
  assert.match(run(folder, "node", ["nest.js"], withoutRust), /^5 pieces/);
  assert.match(readFileSync(join(folder, "nested.dxf"), "utf8"), /ELLIPSE/);
  const types = ["--types", "node", "--typeRoots", join(root, "node_modules/@types"), "--skipLibCheck"];
  const strict = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", ...types];
  run(folder, "node", [join(root, "node_modules/typescript/bin/tsc"), ...strict, "nest.js"]);
});

test("from a git URL, which builds it", async (t) => {
  const [folder, repository] = [emptyProject("cloned"), scratchFile("repository")];
  const files = run(root, "git", ["ls-files", "--cached", "--others", "--exclude-standard"]).split("\n");
  for (const file of files.filter((name) => existsSync(join(root, name))))
    cpSync(join(root, file), join(repository, file));
  const identity = ["-c", "user.name=nestlab", "-c", "user.email=", "-c", "commit.gpgsign=false"];
  for (const args of [
    ["init", "-q"],
    ["add", "."],
    [...identity, "commit", "-qm", "Copy"],
  ])
    run(repository, "git", args);
  // Every other test runs the optimised build, so this one tries the quick build, which saves minutes.
  const env = { NESTLAB_QUICK: "1", CARGO_PROFILE_QUICK_OPT_LEVEL: "0", CARGO_PROFILE_QUICK_INCREMENTAL: "false" };
  npm(folder, ["install", "--no-audit", `git+${pathToFileURL(repository)}`], env);
  await assertCommandsWork(t, folder);
});
