import { describeEndless } from "../core/audio/endless.ts";
import { sampleRateOf } from "../core/audio/render_settings.ts";
import type { Settings } from "../core/settings/table.ts";
import type { Module } from "./module.ts";
import { Player } from "./player.ts";

/** The same entry played once through, at unity gain, untouched. This is what a scan measures. */
export function plainPass(settings: Settings): Settings {
  return {
    ...settings,
    "gain": 0,
    "loudness": null,
    "limiter": false,
    "loop": false,
    "auto loop": false,
    "fade out at": 0,
    "time limit": 0,
  };
}

/** Plays a module to its end as fast as it can. The arrays are reused from block to block. Throws if it is endless. */
export function playOffline(
  module: Module,
  settings: Settings,
  blockFrames: number,
  onBlock: (left: Float32Array, right: Float32Array, length: number) => void,
): void {
  const player = new Player(module, settings, sampleRateOf(settings), blockFrames);
  const [left, right] = [new Float32Array(blockFrames), new Float32Array(blockFrames)];
  player.play();
  while (player.transport !== "ended") onBlock(left, right, player.render(left, right));
  if (player.overdue) throw new RangeError(describeEndless(settings));
}
