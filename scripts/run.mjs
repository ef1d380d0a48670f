// The entry point of every npm script. It installs the npm packages before importing any.
import { run, Stop, stage } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

try {
  await whenStale("node_modules", ["package-lock.json"], () =>
    stage("Installing npm packages (under a minute)", () => {
      const args = ["ci", "--include=dev", "--ignore-scripts"];
      const npm = process.env.npm_execpath;
      return npm ? run(process.execPath, [npm, ...args]) : run("npm", args);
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
