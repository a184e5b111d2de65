import { Hono } from "hono";
import { plainEntry } from "../../core/check/report.ts";
import type { ShowContext } from "../show_context.ts";

/** What the desk shows besides the state. */
export function deskRoutes(show: ShowContext): Hono {
  return new Hono().get("/order", async (c) => {
    const file = show.hub.state.file ?? undefined;
    const report = await show.preflight.current(show.library, file);
    // Only the entry on stage has its waveform and mixer shown, and a phone's network may be slow.
    return c.json({
      ...report,
      entries: report.entries.map((entry) => entry.file === file ? entry : plainEntry(entry)),
    });
  });
}
