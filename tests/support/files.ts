import { dirname, join } from "node:path";

export const CHECKOUT = dirname(dirname(import.meta.dirname));

/** A temporary folder with the given files, removed at the end of a `using` block. */
export function tempFolder(files = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "compodeck-test-" }));
  const folder = {
    path,
    pathOf: (name) => join(path, name),
    write(name, content) {
      Deno.mkdirSync(dirname(join(path, name)), { recursive: true });
      Deno.writeFileSync(join(path, name), typeof content === "string" ? new TextEncoder().encode(content) : content);
    },
    text: (name) => Deno.readTextFileSync(join(path, name)),
    names: (subfolder = "") => Array.from(Deno.readDirSync(join(path, subfolder)), ({ name }) => name).sort(),
    [Symbol.dispose]() {
      try {
        Deno.chmodSync(path, 0o700);
        Deno.removeSync(path, { recursive: true });
      } catch (error) {
        if (!(error instanceof Deno.errors.NotFound)) throw error;
      }
    },
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}
