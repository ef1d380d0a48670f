import { parseArgs } from "node:util";
import { textOf } from "../../core/job/data.ts";
import { files } from "../engine.ts";
import { READ_FLAGS, readDrafts } from "../input.ts";

export function parts(args: string[]): void {
  const { values, positionals } = parseArgs({ args, options: READ_FLAGS, allowPositionals: true });
  const { data, warnings, routine, pens, sizes } = readDrafts(positionals, values);
  console.log(JSON.stringify({ parts: files().listParts(textOf(data)), pens, sizes, warnings, routine }, undefined, 2));
}
