import { effect } from "@preact/signals";
import { wavHeader } from "../core/audio/wav.ts";
import { isSounding } from "../core/moment.ts";
import type { Command } from "../core/show/commands.ts";
import { creditFor } from "../core/show/credits.ts";
import type { Show } from "./show/show.ts";

const COMMANDS: Readonly<Partial<Record<MediaSessionAction, Command>>> = {
  play: { type: "play" },
  pause: { type: "pause" },
  stop: { type: "stop" },
  previoustrack: { type: "previous" },
  nexttrack: { type: "next" },
};

/** Browsers give the media keys only to a page with a media element that is over five seconds long and has played. */
function silentElement(): HTMLAudioElement {
  const [rate, frames, frameBytes] = [8000, 80_000, 4];
  const wav = new Blob([wavHeader("16", rate, frames).slice(), new Uint8Array(frames * frameBytes)], {
    type: "audio/wav",
  });
  return Object.assign(new Audio(URL.createObjectURL(wav)), { loop: true });
}

/** Connects the keyboard's media keys, and the system's "now playing", to the show. */
export function listenForMediaKeys(show: Show, give: (command: Command) => void): void {
  const session = navigator.mediaSession;
  if (!session) return;
  for (const [action, command] of Object.entries(COMMANDS)) {
    session.setActionHandler(action as MediaSessionAction, () => give(command));
  }
  const element = silentElement();
  effect(() => {
    const sounding = isSounding(show.status.value);
    session.playbackState = sounding ? "playing" : "paused";
    if (sounding) element.play().catch(() => {});
    else element.pause();
  });
  effect(() => {
    const { value: content } = show.content;
    // The system may show this on the big screen, so it obeys `anonymous`.
    const credit = content.kind === "song" && creditFor(content.entry, content.song, show.settings);
    session.metadata = credit ? new MediaMetadata({ title: credit.title, artist: credit.artist }) : null;
  });
}
