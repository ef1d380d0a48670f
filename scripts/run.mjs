// The entry point of every npm script. It installs the npm packages before importing any.
import { npmCommand, run, Stop, stage, stopCommands } from "./shell.mjs";
import { whenStale } from "./stamp.mjs";

try {
  await whenStale("node_modules", ["package-lock.json"], () =>
    stage("Installing npm packages (under a minute)", () => {
      // Under `npm pack` or an install from git, npm's own flags and standard output are inherited.
      const args = ["ci", "--include=dev", "--ignore-scripts", "--global=false", "--dry-run=false"];
      return run(...npmCommand(args), { show: "errors" });
    }),
  );
  const { tasks } = await import("./tasks.mjs");
  const [name = "", ...args] = process.argv.slice(2);
  const task = tasks[name];
  if (!task) throw new Stop(`Choose a task: ${Object.keys(tasks).join(", ")}`);
  await task(args);
} catch (error) {
  stopCommands();
  if (!(error instanceof Stop)) throw error;
  console.error(`\n✗ ${error.message}`);
  process.exitCode = 1;
}
