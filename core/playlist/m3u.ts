import { TextFile } from "../text/text_file.ts";
import { extensionOf } from "./playable.ts";

export function isPlaylistName(name: string): boolean {
  return ["m3u", "m3u8"].includes(extensionOf(name));
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** For each item of an M3U playlist, the paths that it may mean, with `/` between parts and the likeliest first. */
export function parseM3u(bytes: Uint8Array): string[][] {
  return new TextFile(bytes).lines
    .map((line) => line.trim().replace(/^"(.*)"$/, "$1").replaceAll("\\", "/"))
    .filter((line) => /^[^#\p{Cc}]/u.test(line))
    .map((line) => {
      const fromUrl = /^file:(?:\/\/(?:localhost)?)?(?:\/(?=[a-z]:))?(.*)/i.exec(line)?.[1];
      // VLC percent-encodes plain paths too, but a file may really have a % in its name.
      return [...new Set(fromUrl === undefined ? [line, percentDecoded(line)] : [percentDecoded(fromUrl), fromUrl])];
    });
}
