// Text in an address: deflated, in base 64.

/** Browsers take more, but little that links are sent through does. */
const LONGEST_PACKED = 200_000;
const LARGEST_UNPACKED = 8_000_000;
const TOO_LARGE = "it is too large for a link";

async function through(
  bytes: Uint8Array<ArrayBuffer>,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = new Blob([bytes]).stream().pipeThrough(transform).getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > LARGEST_UNPACKED) throw new Error(TOO_LARGE);
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Throws if the text is too large. */
export async function packed(text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  const deflated = await through(bytes, new CompressionStream("deflate"));
  const result = btoa(Array.from(deflated, (byte) => String.fromCharCode(byte)).join(""));
  if (result.length > LONGEST_PACKED || bytes.length > LARGEST_UNPACKED) throw new Error(TOO_LARGE);
  return result;
}

/** Throws if the text is damaged or too large. */
export async function unpacked(text: string): Promise<string> {
  if (text.length > LONGEST_PACKED) throw new Error(TOO_LARGE);
  const bytes = Uint8Array.from(atob(text), (char) => char.charCodeAt(0));
  return new TextDecoder().decode(await through(bytes, new DecompressionStream("deflate")));
}
