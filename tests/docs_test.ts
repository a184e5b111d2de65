import assert from "node:assert/strict";
import { existsSync, globSync } from "node:fs";
import { dirname, join } from "node:path";
import { GENERATED_PAGES, withCurrentTables } from "../tools/reference_tables.ts";
import { SHIPPED_PACKAGES } from "../tools/release/licences.ts";
import { CHECKOUT } from "./support/files.ts";

const read = (path) => Deno.readTextFileSync(join(CHECKOUT, path));

Deno.test("the manual's tables are current", () => {
  for (const page of GENERATED_PAGES) {
    assert.match(read(page), /written by deno task docs/);
    assert.ok(read(page) === withCurrentTables(read(page)), `${page} is out of date: run deno task docs`);
  }
});

Deno.test("every link in the manual leads to a file", () => {
  for (const page of globSync(["*.md", "docs/*.md"], { cwd: CHECKOUT })) {
    for (const [, target] of read(page).matchAll(/\]\((?!http|#)([^)#]+)/g)) {
      assert.ok(existsSync(join(CHECKOUT, dirname(page), target)), `${page} links to ${target}`);
    }
  }
});

Deno.test("the notices name every package that ships", () => {
  for (const name of SHIPPED_PACKAGES) assert.ok(read("NOTICE.md").includes(`\`${name}\``), name);
});
