import { createHash, type Hash } from "node:crypto";
import { withFileErrors } from "../files/file_error.ts";

/** An entry's content, as plain data that can go to a worker. A streamed file stays on disk, as it may be huge. */
export type EntryData =
  | { readonly kind: "module"; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly kind: "stream"; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly kind: "stream"; readonly bytes?: undefined; readonly path: string; readonly size: number };

export function sizeOf(data: EntryData): number {
  return data.bytes ? data.bytes.length : data.size;
}

/** The bytes from `start` up to `end`, or up to the content's end. */
export function readPart(data: EntryData, start: number, end: number): Promise<Uint8Array<ArrayBuffer>> {
  if (data.bytes) return Promise.resolve(data.bytes.slice(start, end));
  return withFileErrors(async () => {
    using file = await Deno.open(data.path);
    await file.seek(start, Deno.SeekMode.Start);
    const part = new Uint8Array(Math.max(0, Math.min(end, data.size) - start));
    let filled = 0;
    for (let count; filled < part.length && (count = await file.read(part.subarray(filled)));) filled += count;
    return part.subarray(0, filled);
  });
}

/** A hash that has taken in all of the content, and can take more. */
export async function hashOf(data: EntryData): Promise<Hash> {
  const step = 2 ** 20;
  const hash = createHash("sha256");
  for (let at = 0; at < sizeOf(data); at += step) hash.update(await readPart(data, at, at + step));
  return hash;
}
