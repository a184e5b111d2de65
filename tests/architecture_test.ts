import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { CHECKOUT, tempFolder } from "./support/files.ts";

const MAY_IMPORT = {
  core: ["core"],
  wasm: ["core", "wasm"],
  worklet: ["core", "wasm", "worklet"],
  server: ["core", "wasm", "server", "static"],
  client: ["core", "wasm", "client", "shaders", "static"],
};

function topFolderOf(url) {
  return relative(CHECKOUT, fileURLToPath(url)).split(sep)[0];
}

Deno.test("imports run one way, and only wasm touches libopenmpt's glue", async () => {
  const sources = globSync(`{${Object.keys(MAY_IMPORT)}}/**/*.{ts,tsx}`, { cwd: CHECKOUT });
  const imports = sources.map((path) => `import ${JSON.stringify(new URL(`../${path}`, import.meta.url))};`);
  using folder = tempFolder({ "all.ts": imports.join("\n") });
  const args = ["info", "--json", "--config", "deno.json", folder.pathOf("all.ts")];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).output();
  const ours = JSON.parse(new TextDecoder().decode(stdout)).modules
    .filter(({ specifier }) => specifier.startsWith("file:") && topFolderOf(specifier) in MAY_IMPORT);
  assert.ok(ours.length >= sources.length);
  for (const { specifier, dependencies = [] } of ours) {
    const from = topFolderOf(specifier);
    for (const { specifier: written, code, type } of dependencies) {
      const target = (code ?? type).specifier ?? written;
      const allowed = written.startsWith(".")
        ? MAY_IMPORT[from].includes(topFolderOf(target))
        : (from === "wasm" || !written.startsWith("chiptune3")) && (from === "server" || !written.startsWith("node:"));
      assert.ok(allowed, `${specifier} imports ${written}`);
    }
  }
});
