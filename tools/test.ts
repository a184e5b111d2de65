/** `deno task test [FILES] [--filter TEXT]` */
import { runTests } from "./test_setup.ts";

await runTests(Deno.args);
