import { endingOf } from "../../core/audio/ending.ts";
import { sampleRateOf } from "../../core/audio/render_settings.ts";
import { wavHeader, wavSamples } from "../../core/audio/wav.ts";
import { concatenate } from "../../core/bytes.ts";
import type { Module } from "../../wasm/module.ts";
import { playOffline } from "../../wasm/offline.ts";
import { BLOCK_FRAMES } from "../../wasm/player.ts";
import { toFileError } from "../files/file_error.ts";
import type { RenderJob } from "./jobs.ts";

const BLOCKS_PER_WRITE = 512;

function writeAllSync(file: Deno.FsFile, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
  } catch (error) {
    throw toFileError(error);
  }
}

/** Writes a module as the show plays it, or one channel of it. */
export function writeWav(
  module: Module,
  { settings, path, format, channel }: RenderJob,
  progress: (fraction: number) => void,
): void {
  if (channel !== undefined) module.interactive.playOnly(channel);
  const sampleRate = sampleRateOf(settings);
  const expectedFrames = endingOf(module, settings).seconds * sampleRate;
  using file = Deno.openSync(path, { write: true, createNew: true });
  // The header comes first with the expected length, so that a sound too long for a WAV fails at once.
  let waiting = [wavHeader(format, sampleRate, Math.round(expectedFrames))];
  let frames = 0;
  playOffline(module, settings, BLOCK_FRAMES, (left, right, length) => {
    frames += length;
    if (waiting.push(wavSamples(format, left, right, length)) < BLOCKS_PER_WRITE) return;
    writeAllSync(file, concatenate(waiting));
    waiting = [];
    progress(frames / expectedFrames);
  });
  writeAllSync(file, concatenate(waiting));
  file.seekSync(0, Deno.SeekMode.Start);
  writeAllSync(file, wavHeader(format, sampleRate, frames));
}
