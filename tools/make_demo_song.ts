/** Writes the demo song to static/demo/. Run it after a change in tools/demo_song/, and commit the result. */
import { DEMO_SONG } from "./demo_song/song.ts";
import { writeIt } from "./tracker/write_it.ts";

const bytes = writeIt(DEMO_SONG);
await Deno.writeFile(new URL("../static/demo/first_light.it", import.meta.url), bytes);
console.log(`Wrote static/demo/first_light.it (${bytes.length} bytes)`);
