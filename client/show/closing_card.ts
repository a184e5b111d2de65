import { effect } from "@preact/signals";
import type { Credit } from "../../core/show/credits.ts";
import { getJson } from "../server_api.ts";
import type { RunningOrder } from "./running_order.ts";
import type { Screen } from "./screen.ts";
import type { Show } from "./show.ts";

/**
 * Puts up the list of all entries, by itself after the last one if `slide` is on, and takes it down when the
 * show moves on.
 */
export class ClosingCard {
  readonly #show: Show;
  readonly #screen: Screen;

  constructor(show: Show, screen: Screen, order: RunningOrder) {
    this.#show = show;
    this.#screen = screen;
    effect(() => {
      if (["loading", "playing"].includes(show.status.value)) screen.credits.value = undefined;
    });
    effect(() => {
      if (show.status.value !== "ended" || !show.dressing.peek().settings.slide) return;
      // If the list cannot be had, the ended entry stays, which is harmless.
      queueMicrotask(() => order.isAtEnd().then((atEnd) => atEnd ? this.open() : undefined).catch(() => {}));
    });
  }

  async open(): Promise<void> {
    const { value: entry } = this.#show.entry;
    const credits = await getJson<Credit[]>("/internal/entries/credits", { file: entry?.file });
    if (this.#show.entry.value === entry) this.#screen.credits.value = credits;
  }

  async toggle(): Promise<void> {
    if (this.#screen.credits.value) this.#screen.credits.value = undefined;
    else await this.open();
  }
}
