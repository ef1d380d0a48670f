// The files that a job's drawings were read from, packed so that the job can keep them.
import type { Source } from "#engine";

/** In characters. The job is saved and copied at every edit, so it does not keep a larger drawing. */
const LONGEST_CONTENT = 4e6;

/** All that the user has chosen about reading one file. */
export type Choices = Pick<Source, "unit" | "gap" | "corrections">;

/** As gzip in base64. Nothing if it is too large to keep. */
export async function pack(file: Blob): Promise<string | undefined> {
  const packed = await new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  if (packed.byteLength > 0.75 * LONGEST_CONTENT) return undefined;
  return btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
}

/** Stops after `most` bytes, since a job file may come from anywhere. */
export async function unpack(content: string, most: number): Promise<Blob> {
  const packed = new Blob([Uint8Array.from(atob(content), (char) => char.charCodeAt(0))]);
  const reader = packed.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size < most; ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    size += value.length;
  }
  return new Blob(chunks);
}
