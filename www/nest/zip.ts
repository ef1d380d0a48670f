import { strToU8, zipSync } from "fflate";

/** Each file is a name and its text. */
export function zip(files: [string, string][]): Blob {
  const archive = zipSync(Object.fromEntries(files.map(([name, text]) => [name, strToU8(text)])));
  return new Blob([archive as Uint8Array<ArrayBuffer>], { type: "application/zip" });
}
