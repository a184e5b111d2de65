import type { Entry } from "../../core/entry.ts";
import type { Settings } from "../../core/settings/table.ts";
import type { Credit } from "../../core/show/credits.ts";
import type { Song } from "../../core/song.ts";

/** What the stage is about. */
export type StageContent =
  | { readonly kind: "empty"; readonly text: string }
  | { readonly kind: "error"; readonly entry: Entry; readonly reason: string }
  | { readonly kind: "title card"; readonly credit: Credit }
  | { readonly kind: "closing card"; readonly credits: readonly Credit[] }
  | { readonly kind: "song"; readonly entry: Entry; readonly song: Song };

/** The pictures that the `logo` and `background image` settings name, decoded. */
export interface StageImages {
  readonly logo?: ImageBitmap;
  readonly background?: ImageBitmap;
}

/** The slow-changing input of a frame. A new object means that the stage is laid out again. */
export interface StageView {
  readonly content: StageContent;
  /** With the toggles of this run, such as Tab and Enter, already applied. */
  readonly settings: Settings;
  readonly images: StageImages;
}

/** The input of a frame that follows the organiser's hands, not the music. */
export interface StageOverlay {
  /** The toast's text, or "" for none. */
  toast: string;
  toastAlpha: number;
  /** The sidebar's top line when scrolled by hand, or `null` to follow the song. */
  sidebarLine: number | null;
}
