import type { PlayRange } from "../../core/audio/range.ts";
import { StreamRing } from "../../core/audio/stream_ring.ts";
import { messageOf } from "../../core/format.ts";
import { JobWorker } from "../../core/job_worker.ts";
import { scriptUrl } from "../script_urls.ts";
import type { RemoteFileId } from "./remote_file.ts";
import type { StreamJob, StreamResult } from "./stream_worker.ts";

const POLL_MS = 5;
/** About the second of sound that the Player waits for. */
const FIRST_SLOTS = 48;
/** The Player stops short of the ring's very end, as it reads two blocks at a time. */
const LAST_SLOTS = 4;

function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, POLL_MS));
}

export function createStreamWorker(): JobWorker<StreamJob, StreamResult> {
  return new JobWorker(() => new Worker(scriptUrl("streamWorker"), { type: "module" }));
}

/** The worker that decodes the streamed entry on stage, and the ring that it fills. */
export class StreamFeed {
  readonly ring = new StreamRing();
  readonly #worker = createStreamWorker();
  #failure?: string;

  constructor(id: RemoteFileId, range: PlayRange, sampleRate: number, onFailure: (reason: string) => void) {
    this.#worker.run({ id, feed: { ring: this.ring.buffer, range, sampleRate } }).catch((error) => {
      if (this.#failure === undefined) onFailure(this.#failure = messageOf(error));
    });
  }

  /** Resolves once there is sound to play, so that "playing" is never shown over silence. */
  async hasSound(): Promise<void> {
    while (this.ring.slotsHeld < FIRST_SLOTS) {
      if (this.#failure !== undefined) throw new Error(this.#failure);
      await pause();
    }
  }

  /** Resolves when the ring has run out, or `isPlaying` says that it is not being played. */
  async drained(isPlaying: () => boolean): Promise<void> {
    while (this.ring.slotsHeld > LAST_SLOTS && isPlaying()) await pause();
  }

  stop(): void {
    this.#failure ??= "the entry was taken off";
    this.#worker.stop();
  }
}
