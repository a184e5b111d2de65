/** `deno task test [FILES] [--filter TEXT]` */
import { runTests } from "./test_setup.ts";

const namesFiles = Deno.args.length > 0 && !Deno.args[0].startsWith("-");

/** These folders have tasks of their own. */
const APART = "tests/desk,tests/export,tests/ship,tests/sound,tests/windows";

/** These compare sound with picture, or race a time limit of the product's, so they have the machine to themselves. */
const ALONE = ["kiosk", "playback", "sound_check"].map((name) => `tests/browser/${name}_test.ts`);

// The browser tests play sound in real time, so they do not run beside the others, which take every core.
const groups = [
  ["tests", `--ignore=tests/browser,${APART}`, "--parallel"],
  ["tests/browser", `--ignore=${ALONE.join()}`, "--parallel"],
  ALONE,
];
await runTests(namesFiles ? [Deno.args] : groups.map((group) => [...group, ...Deno.args]));
