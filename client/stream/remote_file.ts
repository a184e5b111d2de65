import { concatenate } from "../../core/bytes.ts";
import { MAX_BYTES } from "../../core/limits.ts";
import { RecentMap } from "../../core/recent_map.ts";
import type { FileAccess } from "../../wasm/stream/open_stream.ts";
import { request } from "../server_api.ts";

/** Parts are kept up to this much, which holds any compo entry whole. */
const KEPT_BYTES = 128 * 2 ** 20;

/** A streamed entry's file on the server. */
export interface RemoteFileId {
  readonly file: string;
  readonly size: number;
  readonly version: string;
}

/** Reads a file from the server in parts. */
export class RemoteFile implements FileAccess {
  readonly size: number;
  readonly #id: RemoteFileId;
  readonly #onRead: () => void;
  readonly #parts = new RecentMap<number, Promise<Uint8Array>>(KEPT_BYTES / MAX_BYTES.part);

  constructor(id: RemoteFileId, onRead: () => void) {
    this.size = id.size;
    this.#id = id;
    this.#onRead = onRead;
  }

  readonly read = async (start: number, end: number): Promise<Uint8Array> => {
    const pieces: Uint8Array[] = [];
    for (let at = start - start % MAX_BYTES.part; at < end; at += MAX_BYTES.part) {
      pieces.push((await this.#part(at)).subarray(Math.max(0, start - at), end - at));
    }
    this.#onRead();
    return concatenate(pieces);
  };

  /** Fetches the whole file if it can be kept, so that it plays to its end without the server or the disk. */
  async fetchAhead(): Promise<void> {
    for (let at = 0; at < this.size && this.size <= KEPT_BYTES; at += MAX_BYTES.part) await this.#part(at);
  }

  #part(start: number): Promise<Uint8Array> {
    const { file, version } = this.#id;
    const part = this.#parts.get(start) ?? request("/internal/entries/part", { file, version, start: String(start) })
      .then(async (response) => new Uint8Array(await response.arrayBuffer()));
    this.#parts.set(start, part);
    part.catch(() => this.#parts.delete(start));
    return part;
  }
}
