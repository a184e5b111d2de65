import { Hono } from "hono";
import { entryFor } from "../../core/entry.ts";
import { type Credit, creditFor } from "../../core/show/credits.ts";
import { settingsFrom } from "../../core/settings/layers.ts";
import type { ShowContext } from "../show_context.ts";
import { warn } from "../terminal.ts";
import { FileQuery, OptionalFileQuery, readQuery } from "./input.ts";

/** The running order and its files. A name travels in the query, where no character has a meaning of its own. */
export function entryRoutes(show: ShowContext): Hono {
  return new Hono()
    .get("/", async (c) => c.json(await show.library.entries(readQuery(c, OptionalFileQuery).file)))
    .get("/tree", async (c) => c.json(await show.library.tree()))
    .get("/facts", async (c) => c.json(await show.library.facts(readQuery(c, FileQuery).file)))
    .get("/bytes", async (c) => {
      const { file } = readQuery(c, FileQuery);
      const { bytes, member, passedOver } = await show.library.read(file);
      if (passedOver.length > 0) {
        warn(`${file} holds several modules: ${member} plays, and not ${passedOver.join(", ")}`);
      }
      return c.body(bytes, 200, { "content-type": "application/octet-stream" });
    })
    .get("/credits", async (c) => {
      const { library } = show;
      const { entries } = await show.preflight.titled(library, readQuery(c, OptionalFileQuery).file);
      return c.json(
        await Promise.all(entries.map(async (entry): Promise<Credit> => {
          return creditFor(
            entryFor(entry.file),
            entry,
            settingsFrom((await library.settingsOf(entry.file)).assignments),
          );
        })),
      );
    });
}
