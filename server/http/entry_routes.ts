import { Hono } from "hono";
import type { ShowContext } from "../show_context.ts";
import { FileQuery, readQuery } from "./input.ts";

/** The running order and its files. A name travels in the query, where no character has a meaning of its own. */
export function entryRoutes(show: ShowContext): Hono {
  return new Hono()
    .get("/", async (c) => c.json(await show.library.entries()))
    .get("/facts", async (c) => c.json(await show.library.facts(readQuery(c, FileQuery).file)))
    .get("/bytes", async (c) => {
      const bytes = await show.library.read(readQuery(c, FileQuery).file);
      return c.body(bytes, 200, { "content-type": "application/octet-stream" });
    });
}
