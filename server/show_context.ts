import type { Assets } from "./assets/assets.ts";
import type { Library } from "./library.ts";
import type { SettingsStore } from "./settings/store.ts";
import type { StageHub } from "./stage_hub.ts";

/** The parts of a running show that the routes work with. */
export interface ShowContext {
  /** Replaced when something is dropped on the stage. */
  library: Library;
  readonly assets: Assets;
  readonly settings: SettingsStore;
  readonly hub: StageHub;
  quit(): void;
}
