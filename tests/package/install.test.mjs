import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, which } from "../../scripts/shell.mjs";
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

async function assertCommandsWork(t, folder, env) {
  const command = join(folder, "node_modules/.bin/nestlab");
  const solved = JSON.parse(run(folder, command, ["nest", examplePath("kendall1"), "--time", "0.2"], env));
  assert.equal(solved.solution.layout.placed_items.length, 13);
  const server = await startServer(command);
  t.after(server.stop);
  assert.match(await (await fetch(server.url)).text(), /<title>nestlab/);
}

test("from the tarball, with no Rust: the commands, the types and the documented script", async (t) => {
  const [folder, bin] = [emptyProject("packed"), emptyProject("bin")];
  for (const tool of ["node", "npm", "sh"]) symlinkSync(which(tool), join(bin, tool));
  const withoutRust = { PATH: bin };
  const tarball = run(root, "npm", ["pack", "--silent", "--pack-destination", folder]);
  run(folder, "npm", ["install", "--offline", "--no-audit", `./${tarball}`], withoutRust);
  await assertCommandsWork(t, folder, withoutRust);

  cpSync(drawingPath("basic-shapes.svg"), join(folder, "parts.svg"));
  writeFileSync(join(folder, "nest.js"), exampleInDocs("js"));
  assert.match(run(folder, "node", ["nest.js"], withoutRust), /^5 pieces/);
  assert.match(readFileSync(join(folder, "nested.dxf"), "utf8"), /ELLIPSE/);
  const types = ["--types", "node", "--typeRoots", join(root, "node_modules/@types"), "--skipLibCheck"];
  const strict = ["--noEmit", "--strict", "--allowJs", "--checkJs", "--module", "nodenext", ...types];
  run(folder, join(root, "node_modules/.bin/tsc"), [...strict, "nest.js"]);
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
  // Sharing the compiled dependencies saves minutes.
  const env = { CARGO_TARGET_DIR: process.env.CARGO_TARGET_DIR ?? join(root, "target") };
  run(folder, "npm", ["install", "--no-audit", `git+${pathToFileURL(repository)}`], env);
  await assertCommandsWork(t, folder);
});
