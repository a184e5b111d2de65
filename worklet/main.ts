import { DECK_PROCESSOR, type DeckOptions, type DeckReply, type DeckRequest } from "../core/audio/deck_messages.ts";
import { messageOf } from "../core/format.ts";
import { OutputRing } from "../core/output_ring.ts";
import { Timeline } from "../core/timeline.ts";
import { loadOpenmpt } from "../wasm/runtime.ts";
import { Deck } from "./deck.ts";

/** Connects a Deck to Web Audio. After a crash it stays silent, and the page replaces it. */
class DeckProcessor extends AudioWorkletProcessor {
  #deck?: Deck;

  constructor({ processorOptions }: { processorOptions: DeckOptions }) {
    super();
    this.#start(processorOptions).catch((error) => this.#crash(error));
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    try {
      this.#deck?.process(currentFrame, outputs[0][0], outputs[0][1]);
    } catch (error) {
      for (const channel of outputs[0]) channel.fill(0);
      this.#crash(error);
    }
    return true;
  }

  async #start(options: DeckOptions): Promise<void> {
    const runtime = await loadOpenmpt();
    this.#deck = new Deck(
      runtime,
      new Timeline(options.timeline),
      new OutputRing(options.output),
      sampleRate,
      (reply) => this.#reply(reply),
    );
    // Requests that were sent earlier wait in the port until it has a listener.
    this.port.onmessage = ({ data }: MessageEvent<DeckRequest>) => {
      try {
        this.#deck?.handle(data);
      } catch (error) {
        this.#crash(error);
      }
    };
  }

  #crash(error: unknown): void {
    this.#deck = undefined;
    this.#reply({ type: "crashed", error: messageOf(error) });
  }

  #reply(reply: DeckReply): void {
    this.port.postMessage(reply);
  }
}

registerProcessor(DECK_PROCESSOR, DeckProcessor);
