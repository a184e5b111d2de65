import { formatTime } from "../format.ts";
import type { Settings } from "../settings/table.ts";
import type { SongFacts } from "../song.ts";

/** How an entry will end if nobody steps in. */
export interface Ending {
  readonly kind: "end" | "fade" | "loop";
  /** When the fade starts, and the setting that starts it. */
  readonly fade?: { readonly seconds: number; readonly cause: "fade out at" | "fade out after loop" | "time limit" };
  /** How long it plays. For a loop that nothing ends, one pass. */
  readonly seconds: number;
}

export function willLoop(settings: Pick<Settings, "loop" | "auto loop">, hasRestartPosition: boolean): boolean {
  return settings.loop || (settings["auto loop"] && hasRestartPosition);
}

/** The earlier of `fade out at` and `time limit`, or `Infinity`. */
export function fadeTimeOf(settings: Pick<Settings, "fade out at" | "time limit">): number {
  return Math.min(...[settings["fade out at"], settings["time limit"]].filter((seconds) => seconds > 0));
}

/** Works out what the Player will do. */
export function endingOf(song: Pick<SongFacts, "duration" | "hasRestartPosition">, settings: Settings): Ending {
  const loops = willLoop(settings, song.hasRestartPosition);
  const end = loops ? Infinity : song.duration;
  const wrap = loops && settings["fade out after loop"] ? song.duration : Infinity;
  const seconds = Math.min(wrap, fadeTimeOf(settings));
  // Lengths come from adding up ticks, so a song of exactly the limit can be a hair over it.
  if (seconds >= end - 0.005) return { kind: loops ? "loop" : "end", seconds: song.duration };
  const cause = seconds === wrap
    ? "fade out after loop"
    : seconds === settings["fade out at"]
    ? "fade out at"
    : "time limit";
  return {
    kind: "fade",
    fade: { seconds, cause },
    seconds: Math.min(end, seconds + Math.max(0, settings["fade duration"])),
  };
}

export function describeEnding({ kind, fade }: Ending): string {
  if (!fade) return kind === "loop" ? "loops until faded" : "plays to its end";
  const causes = { "fade out at": "", "fade out after loop": " (after its loop)", "time limit": " (time limit)" };
  return `fades from ${formatTime(fade.seconds)}${causes[fade.cause]}`;
}
