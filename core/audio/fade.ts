/** A fade-out, linear in amplitude and counted in frames of playing time. Allocates nothing. */
export class Fade {
  /** An automatic fade ends the song; one started by hand leaves it paused. */
  automatic = false;
  #start = Infinity;
  #frames = 0;

  /** The first frame that is silent, or `Infinity` when there is no fade. */
  get end(): number {
    return this.#start + this.#frames;
  }

  get active(): boolean {
    return this.#start !== Infinity;
  }

  begin(frame: number, frames: number, automatic: boolean): void {
    this.#start = frame;
    this.#frames = frames;
    this.automatic = automatic;
  }

  cancel(): void {
    this.#start = Infinity;
  }

  levelAt(frame: number): number {
    if (frame >= this.end) return 0;
    return frame <= this.#start ? 1 : 1 - (frame - this.#start) / this.#frames;
  }
}
