import type { DeckReply, DeckRequest } from "../core/audio/deck_messages.ts";
import { messageOf } from "../core/format.ts";
import { createMoment, isSounding, type Transport } from "../core/moment.ts";
import type { Timeline } from "../core/timeline.ts";
import { Module } from "../wasm/module.ts";
import { Player } from "../wasm/player.ts";
import type { Runtime } from "../wasm/runtime.ts";

/** How often levels are published while the row stays the same. */
const PUBLISH_SECONDS = 0.01;

/** The audio thread's side of playback: it holds the Player, obeys requests and publishes the timeline. */
export class Deck {
  readonly #runtime: Runtime;
  readonly #timeline: Timeline;
  readonly #sampleRate: number;
  readonly #reply: (reply: DeckReply) => void;
  readonly #moment = createMoment();
  #loaded?: { readonly token: number; readonly module: Module; readonly player: Player };
  #frame = 0;
  #publishedFrame = 0;
  #announced?: Transport;

  constructor(runtime: Runtime, timeline: Timeline, sampleRate: number, reply: (reply: DeckReply) => void) {
    this.#runtime = runtime;
    this.#timeline = timeline;
    this.#sampleRate = sampleRate;
    this.#reply = reply;
  }

  /** Carries out a request. The page waits for `done` before it sends another. */
  handle(request: DeckRequest): void {
    const player = this.#loaded?.player;
    switch (request.type) {
      case "load":
        return this.#load(request);
      case "unload":
        return this.#finishWhenSilent(() => this.#unload());
      case "configure":
        player?.configure(request.settings);
        return this.#finish();
      case "play":
        player?.play();
        return this.#finish();
      case "fade":
        player?.fadeOut();
        return this.#finish();
      case "pause":
        player?.pause();
        return this.#finishWhenSilent();
      case "stop":
        player?.stop();
        return this.#finishWhenSilent();
      case "seek":
        player?.seek(request.seconds);
        return this.#finishWhenSilent();
      case "jump":
        player?.jump(request.order, request.row);
        return this.#finishWhenSilent();
    }
  }

  /** Fills the block that starts at an audio frame. Allocates nothing, and posts only when the transport changes. */
  process(frame: number, left: Float32Array, right: Float32Array): void {
    this.#frame = frame;
    const player = this.#loaded?.player;
    if (!player) {
      left.fill(0);
      right.fill(0);
      return;
    }
    player.render(left, right);
    const { order, row } = player.position;
    const moved = row !== this.#moment.row || order !== this.#moment.order || player.transport !== this.#announced;
    const due = isSounding(player.transport) && frame - this.#publishedFrame >= PUBLISH_SECONDS * this.#sampleRate;
    if (moved || due) this.#publish();
  }

  /** Stalls the audio thread, so the page unloads first. */
  #load({ token, bytes, settings }: DeckRequest & { type: "load" }): void {
    this.#unload();
    let module: Module | undefined;
    try {
      module = new Module(this.#runtime, bytes);
      this.#loaded = { token, module, player: new Player(module, settings, this.#sampleRate) };
      this.#finish();
    } catch (error) {
      if (error instanceof WebAssembly.RuntimeError) throw error;
      module?.dispose();
      this.#reply({ type: "done", error: messageOf(error) });
    }
  }

  #unload(): void {
    this.#loaded?.player.pause();
    this.#loaded?.module.dispose();
    this.#loaded = undefined;
    this.#announced = undefined;
    this.#moment.levels.fill(0);
  }

  #finishWhenSilent(action?: () => void): void {
    const finish = (): void => {
      action?.();
      this.#finish();
    };
    if (this.#loaded) this.#loaded.player.whenSilent(finish);
    else finish();
  }

  #finish(): void {
    this.#publish();
    this.#reply({ type: "done" });
  }

  #publish(): void {
    if (!this.#loaded) return;
    const { token, player } = this.#loaded;
    player.describe(this.#moment);
    this.#timeline.write(this.#frame, token, this.#moment);
    this.#publishedFrame = this.#frame;
    if (player.transport === this.#announced) return;
    this.#announced = player.transport;
    if (player.overdue) this.#reply({ type: "overdue", token });
    this.#reply({ type: "transport", token, transport: player.transport });
  }
}
