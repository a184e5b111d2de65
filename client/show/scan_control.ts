import type { ScanNews } from "../../core/show/stage_messages.ts";
import { fetchSettings, postJson } from "../server_api.ts";
import type { Screen } from "./screen.ts";
import type { Show } from "./show.ts";

const RESULT_SECONDS = 4;

/** The stage's end of the loudness scan that the server runs. */
export class ScanControl {
  running = false;
  readonly #show: Show;
  readonly #screen: Screen;

  constructor(show: Show, screen: Screen) {
    this.#show = show;
    this.#screen = screen;
  }

  /** Starts a scan of this entry, and with `onwards` of the later ones too; or cancels the one that is running. */
  async toggle(onwards: boolean): Promise<void> {
    if (this.running) return await this.cancel();
    const file = this.#show.entry.value?.file;
    if (file === undefined) throw new Error("no entry is loaded");
    this.running = true;
    await postJson("/internal/scan/start", { file, onwards }).catch((error) => {
      this.running = false;
      throw error;
    });
  }

  async cancel(): Promise<void> {
    this.running = false;
    await postJson("/internal/scan/cancel");
  }

  async hear(news: ScanNews): Promise<void> {
    if (news.type === "scan") {
      this.running = news.running;
      this.#screen.toast(news.text, RESULT_SECONDS);
    } else if (news.file === this.#show.entry.value?.file) {
      await this.#show.applySettings(news.file, await fetchSettings(news.file));
    }
  }
}
