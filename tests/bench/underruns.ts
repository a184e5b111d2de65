import { setTimeout as delay } from "node:timers/promises";
import { openShow } from "../browser/show.ts";
import { report } from "./report.ts";
import { FULL_HD } from "./stage.ts";

const POLL_MS = 500;

/** The densest module loops while the stage draws, and the show's own scan goes through the others again and again. */
export async function benchUnderruns({ modules, densest, minutes, settings, renderers }) {
  for (const [renderer, webgpu] of renderers) {
    const files = { ...modules, [`00 ${densest.name}`]: densest.bytes };
    await using show = await openShow(files, { webgpu, viewport: FULL_HD, args: ["+loop=yes", ...settings] });
    const sidecars = () => show.folder.names().filter((name) => name.endsWith(".tm"));
    let scans = 0;
    for (const end = performance.now() + minutes * 60_000; performance.now() < end; await delay(POLL_MS)) {
      if (scans > 0 && sidecars().length < Object.keys(files).length) continue;
      for (const name of sidecars()) Deno.removeSync(show.folder.pathOf(name));
      await delay(POLL_MS);
      await show.server.command("scan-onwards");
      scans++;
    }
    const { underruns, status } = await show.server.state();
    report(
      `Underruns in ${minutes} min of ${densest.name}, ${renderer}`,
      `${underruns} (${status}, beside ${scans} scans)`,
    );
  }
}
