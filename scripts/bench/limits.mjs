import { spawnSync } from "node:child_process";
import { CLI } from "../build.mjs";
import { Stop } from "../shell.mjs";
import { scratchFile, startTable } from "./measure.mjs";
import { OVERSIZED } from "./oversized.mjs";

/** Linux's own count where there is one, since `maxRSS` there starts from the parent's. */
const REPORT_MEMORY = `process.on("exit", () => {
  const status = process.platform === "linux" && require("node:fs").readFileSync("/proc/self/status", "utf8");
  console.log(status ? status.match(/VmHWM:\\s*(\\d+)/)[1] : process.resourceUsage().maxRSS);
});`;

/** How soon, and in how much memory, the whole process refuses a file past each limit. */
export function benchLimits() {
  const print = startTable(["Past the limit on".padEnd(24), "Seconds", "Peak MB"]);
  const reporter = scratchFile("memory.cjs", REPORT_MEMORY);
  for (const { what, make, message } of OVERSIZED) {
    const args = ["--require", reporter, CLI, "nest", scratchFile("oversized", make()), "--strip", "1e6"];
    const started = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    if (!message.test(stderr)) throw new Stop(`${what}: ${stderr}`);
    print([what, ((performance.now() - started) / 1000).toFixed(2), (Number(stdout) / 1024).toFixed(0)]);
  }
}
