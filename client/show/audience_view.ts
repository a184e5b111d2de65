import { type Entry, formatTrackNumber } from "../../core/entry.ts";
import { PRODUCT_NAME } from "../../core/product.ts";
import type { Settings } from "../../core/settings/table.ts";
import { anonymised, creditFor } from "../../core/show/credits.ts";
import type { StageContent } from "../stage/view.ts";

/** What the hall may see of an entry. With `anonymous` the names are gone before any layout or scene gets them. */
export function forAudience(content: StageContent, settings: Settings): { content: StageContent; settings: Settings } {
  if (!settings.anonymous) return { content, settings };
  const nameless = (entry: Entry, name: string): Entry => ({ file: "", number: entry.number, name });
  const hidden = { ...settings, artist: "", comment: "" };
  switch (content.kind) {
    case "song":
      return {
        content: { ...content, entry: nameless(content.entry, ""), song: anonymised(content.song) },
        settings: hidden,
      };
    case "error":
      return { content: { ...content, entry: nameless(content.entry, "This entry") }, settings: hidden };
    default:
      return { content, settings: hidden };
  }
}

/** The window's title. */
export function windowTitle(content: StageContent, settings: Settings): string {
  if (content.kind !== "song") return PRODUCT_NAME;
  const { number, title } = creditFor(content.entry, content.song, settings);
  return `${number === null ? "" : `${formatTrackNumber(number)} `}${title} - ${PRODUCT_NAME}`;
}
