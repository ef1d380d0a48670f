import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import open from "open";
import sirv from "sirv";
import { wholeNumber } from "../arguments.ts";
import { describeFileError, printError } from "../output.ts";

const USUAL_PORT = 8080;
const LOOPBACK = "127.0.0.1";
const SITE = "../site";

export async function serve(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { port: { type: "string" }, open: { type: "boolean" } } });
  const port = wholeNumber("port", values.port, 0, 65535);
  // sirv lists the folder now, and answers for those files only.
  const server = createServer(sirv(fileURLToPath(new URL(SITE, import.meta.url)), { etag: true, maxAge: 0 }));
  const listen = (on: number): Promise<unknown> => once(server.listen(on, LOOPBACK), "listening");
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    throw new Error(`port ${port}: ${describeFileError(error)}`);
  });
  const { port: used } = server.address() as AddressInfo;
  const url = `http://${LOOPBACK}:${used}/`;
  console.log(`nestlab is at ${url}`);
  if (used !== USUAL_PORT) {
    const cause = port === undefined ? `port ${USUAL_PORT} is taken, and ` : "";
    printError(
      `warning: ${cause}a browser keeps saved jobs apart for each port: those saved on port ${USUAL_PORT} will not be listed here`,
    );
  }
  // Without a desktop there is nothing to open, and the address above is enough.
  if (values.open) (await open(url).catch(() => undefined))?.on("error", () => {});
}
