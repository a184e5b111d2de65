import { effect } from "@preact/signals";
import { type Entry, entryFor } from "../../core/entry.ts";
import { indexOfEntry, type Step, stepFrom } from "../../core/playlist/order.ts";
import { Shuffle } from "../../core/playlist/shuffle.ts";
import { SerialQueue } from "../../core/serial_queue.ts";
import type { StartingPoint } from "../../core/show/stage_messages.ts";
import { fetchEntries } from "../server_api.ts";
import type { Opening, Show } from "./show.ts";

/** The new entry's first frames come before any work for the next one. */
const FIRST_FRAMES_MS = 100;
const NO_ENTRIES = "No modules here. Drop a file or a folder on this window.";

/** Moves the show from entry to entry, by hand and by itself, and gets the next one ready. */
export class RunningOrder {
  readonly #show: Show;
  readonly #shuffle = new Shuffle();
  /** Each step must see where the one before it led, but need not wait for that entry to load. */
  readonly #steps = new SerialQueue();
  #entries: readonly Entry[] = [];

  constructor(show: Show, notice: (text: string) => void) {
    this.#show = show;
    effect(() => {
      if (show.status.value === "ended") queueMicrotask(() => this.#advance());
    });
    show.onGivenUp = (reason) => {
      if (show.settings["auto advance"]) notice(`An entry was given up: ${reason}`);
      this.#advance();
    };
  }

  async begin({ entry, seconds, volume }: StartingPoint): Promise<void> {
    if (volume !== undefined) this.#show.volume.value = volume;
    if (entry) await this.#open(entry, seconds === undefined ? {} : { seconds, play: false });
    else if (!await this.step("first")) await this.#show.clear(NO_ENTRIES);
    if (seconds === undefined && this.#show.status.value === "error") await this.#advance();
  }

  /** False if there is no entry that way. The show then goes on as it was. */
  async step(step: Step, opening?: Opening): Promise<boolean> {
    // The list seldom changes, so the change of entry gets under way while it is read again.
    const expected = step === "next" && !this.#show.loading.value ? this.#destination(this.#entries, step) : undefined;
    if (expected) this.#show.expect(expected);
    return await this.#move((entries) => this.#destination(entries, step) ?? expected, opening) !== undefined;
  }

  /** `place` tells apart the turns of a file that a playlist names more than once. */
  async open(file: string, opening?: Opening, place?: number): Promise<void> {
    await this.#move((entries) => {
      const listed = entries.filter((entry) => entry.file === file);
      return listed.find((entry) => entry.place === place) ?? listed[0] ?? entryFor(file);
    }, opening);
  }

  /** Whether no entry comes after the one on stage. */
  async isAtEnd(): Promise<boolean> {
    return !this.#destination(await this.#readEntries(), "next");
  }

  /** Reads the entry and its settings again, and starts it afresh. */
  async reload(): Promise<void> {
    const { value: current } = this.#show.entry;
    if (!current) return await this.begin({});
    await this.#move((entries) => entries[indexOfEntry(entries, current)] ?? current);
  }

  /** Whether the entry became the one on stage, or `undefined` if `choose` found none. */
  async #move(
    choose: (entries: readonly Entry[]) => Entry | undefined,
    opening?: Opening,
  ): Promise<boolean | undefined> {
    const { opened } = await this.#steps.run(async () => {
      const entry = choose(await this.#readEntries());
      return { opened: entry && this.#open(entry, opening) };
    });
    return await opened;
  }

  async #open(entry: Entry, opening?: Opening): Promise<boolean> {
    this.#shuffle.visit(entry);
    const onStage = await this.#show.open(entry, opening);
    if (onStage) setTimeout(() => this.#prepareNext(), FIRST_FRAMES_MS);
    return onStage;
  }

  /** With `auto advance`, loads the next entry that loads. It stops when the organiser steps in, or all have failed. */
  async #advance(): Promise<void> {
    if (!this.#show.settings["auto advance"]) return;
    for (let tries = 0; tries === 0 || tries < this.#entries.length; tries++) {
      const { value: over } = this.#show.entry;
      const onStage = await this.#move((entries) =>
        this.#show.entry.value === over ? this.#destination(entries, "next") : undefined
      );
      if (!onStage || this.#show.status.value !== "error") return;
    }
  }

  async #prepareNext(): Promise<void> {
    const next = this.#destination(await this.#readEntries(), "next");
    if (next && !this.#show.loading.value) await this.#show.preparer.prepare(next);
  }

  #destination(entries: readonly Entry[], step: Step): Entry | undefined {
    if (this.#show.settings.shuffle && step === "next") return this.#shuffle.next(entries);
    if (this.#show.settings.shuffle && step === "previous") return this.#shuffle.back();
    return stepFrom(entries, this.#show.entry.value, step);
  }

  /** With the server down or the disk gone, the last list still leads to the entry that was prepared. */
  async #readEntries(): Promise<readonly Entry[]> {
    return this.#entries = await fetchEntries(this.#show.entry.value?.file).catch(() => this.#entries);
  }
}
