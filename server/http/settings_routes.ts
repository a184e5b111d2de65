import { Hono } from "hono";
import * as v from "valibot";
import { MAX_BYTES } from "../../core/limits.ts";
import { type EntrySettings, MEDIA_KEYS } from "../../core/show/entry_details.ts";
import { SettingsRequestSchema } from "../../core/show/settings_request.ts";
import { saveDefaultConfig } from "../settings/default_config.ts";
import { readMedia } from "../settings/media.ts";
import { reportProblems } from "../settings/problem_log.ts";
import type { ShowContext } from "../show_context.ts";
import { limitBody, readJson, readQuery } from "./input.ts";

const EntryQuery = v.object({ file: v.optional(v.string()) });
const MediaQuery = v.object({ ...EntryQuery.entries, key: v.picklist(MEDIA_KEYS) });

/** An entry's settings, the files that they name, and the editor's changes to them. */
export function settingsRoutes(show: ShowContext): Hono {
  const resolve = (file: string | undefined): Promise<EntrySettings> => {
    if (file !== undefined) show.library.checkIsEntry(file);
    return show.settings.resolve(show.library.folder, file);
  };
  return new Hono()
    .get("/", async (c) => {
      const resolved = await resolve(readQuery(c, EntryQuery).file);
      reportProblems(resolved.problems);
      return c.json(resolved);
    })
    .get("/media", async (c) => {
      const { file, key } = readQuery(c, MediaQuery);
      const bytes = await readMedia(show.library.folder, (await resolve(file)).assignments, key);
      return c.body(bytes, 200, { "content-type": "application/octet-stream" });
    })
    .post("/", limitBody(MAX_BYTES.request), async (c) => {
      const request = await readJson(c, SettingsRequestSchema);
      const { file, target } = request;
      const { folder } = show.library;
      // A sidecar is written only beside an entry that is there.
      if (file !== undefined && target === "file") await show.library.facts(file);
      else if (file !== undefined) show.library.checkIsEntry(file);
      if (request.action === "draft") await show.settings.draft(folder, file, target, request);
      else await show.settings[request.action](folder, file, target);
      return c.json(await resolve(file));
    })
    .post("/default", async (c) => c.json({ path: await saveDefaultConfig() }));
}
