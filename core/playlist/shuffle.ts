import type { Entry } from "../entry.ts";

const HISTORY_LENGTH = 1000;

/** Picks entries at random for ever, with no repeat until all have played. */
export class Shuffle {
  readonly #random: () => number;
  readonly #played = new Set<string>();
  readonly #history: Entry[] = [];
  #picked?: string;

  constructor(random: () => number = Math.random) {
    this.#random = random;
  }

  /** Notes that an entry came up, however it was chosen. */
  visit(entry: Entry): void {
    if (this.#history.at(-1)?.file === entry.file) return;
    this.#played.add(entry.file);
    this.#picked = undefined;
    if (this.#history.push(entry) > HISTORY_LENGTH) this.#history.shift();
  }

  /** The entry to come. It stays the same until the next visit, so that it can be prepared. */
  next(entries: readonly Entry[]): Entry | undefined {
    const picked = entries.find(({ file }) => file === this.#picked);
    if (picked || entries.length === 0) return picked;
    let candidates = entries.filter(({ file }) => !this.#played.has(file));
    if (candidates.length === 0) {
      this.#played.clear();
      candidates = entries.filter(({ file }) => file !== this.#history.at(-1)?.file);
    }
    const entry = candidates[Math.floor(this.#random() * candidates.length)] ?? entries[0];
    this.#picked = entry.file;
    return entry;
  }

  /** Forgets the current entry and gives the one before it. */
  back(): Entry | undefined {
    if (this.#history.length < 2) return undefined;
    this.#history.pop();
    return this.#history.at(-1);
  }
}
