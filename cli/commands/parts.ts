import { parseArgs } from "node:util";
import { withDocument } from "../../www/open-job.ts";
import { readInput } from "../arguments.ts";

export function parts(args: string[]): void {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const { parts, warnings } = withDocument(positionals.map(readInput), (document) => document.contents());
  console.log(JSON.stringify({ parts, warnings }, undefined, 2));
}
