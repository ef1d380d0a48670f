// The entry point of every npm script. It installs the npm packages before importing any.
import { run, Stop, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

try {
  await whenStale("node_modules", ["package-lock.json"], () =>
    stage("Installing npm packages (under a minute)", () => {
      // Under `npm pack` or an install from git, npm's own flags and standard output are inherited.
      const args = ["ci", "--include=dev", "--ignore-scripts", "--global=false", "--dry-run=false"];
      const options = /** @type {import("node:child_process").SpawnSyncOptions} */ ({ stdio: ["ignore", 2, 2] });
      const npm = process.env.npm_execpath;
      return npm ? run(process.execPath, [npm, ...args], options) : run("npm", args, options);
    }),
  );
  const { tasks } = await import("./tasks.mjs");
  const [name = "", ...args] = process.argv.slice(2);
  const task = tasks[name];
  if (!task) throw new Stop(`Choose a task: ${Object.keys(tasks).join(", ")}`);
  await task(args);
} catch (error) {
  if (!(error instanceof Stop)) throw error;
  console.error(`\n✗ ${error.message}`);
  process.exitCode = 1;
}
