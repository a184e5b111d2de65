import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { MAX_BYTES } from "../../core/limits.ts";
import { CommandSchema, isDeskCommand } from "../../core/show/commands.ts";
import type { ShowContext } from "../show_context.ts";
import { limitBody, readJson } from "./input.ts";

/** The public API. A `remote` client may give only the desk's commands. */
export function apiRoutes(show: ShowContext, remote: boolean): Hono {
  return new Hono()
    .get("/state", (c) => c.json(show.hub.state))
    .post("/command", limitBody(MAX_BYTES.request), async (c) => {
      const command = await readJson(c, CommandSchema);
      if (remote && !isDeskCommand(command.type)) {
        throw new HTTPException(403, { message: `${command.type} can be given only on the compo PC` });
      }
      // A mistyped name must not cut off the entry that is playing.
      if (command.type === "cue") await show.library.facts(command.file);
      if (command.type === "quit") show.quit();
      else await show.hub.command(command);
      return c.json(show.hub.state);
    });
}
