#!/usr/bin/env node
import { messageOf } from "../core/errors.ts";
import { version } from "../package.json";
import { compare } from "./commands/compare.ts";
import { nest } from "./commands/nest.ts";
import { nfp } from "./commands/nfp.ts";
import { parts } from "./commands/parts.ts";
import { reproduce } from "./commands/reproduce.ts";
import { serve } from "./commands/serve.ts";
import { loadEngine } from "./engine.ts";
import { helpText } from "./help.ts";
import { printError, RunFailure } from "./output.ts";

const commands = new Map<string, (args: string[]) => void | Promise<void>>(
  Object.entries({ serve, nest, parts, nfp, compare, reproduce }),
);

async function main(args: string[]): Promise<void> {
  const [name = "help", ...rest] = args;
  loadEngine();
  if (name === "--version") return console.log(version);
  if (name === "help" || args.includes("--help") || args.includes("-h")) return console.log(helpText());
  const command = commands.get(name);
  if (!command) throw new Error(`there is no command "${name}"; choose from ${[...commands.keys()].join(", ")}`);
  await command(rest);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 1));

main(process.argv.slice(2)).catch((error: unknown) => {
  printError(messageOf(error));
  process.exitCode = error instanceof RunFailure || error instanceof WebAssembly.RuntimeError ? 1 : 2;
});
