import { only, text } from "../definition.ts";

export const ENTRY = {
  "artist": only("file", text("Shown in place of the artist that the file names.")),
  "title": only("file", text("Shown in place of the title that the file names.")),
};
