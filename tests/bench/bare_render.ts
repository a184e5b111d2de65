/** The floor for a scan: libopenmpt alone on every core, its sound thrown away. The arguments are the files, in order. */
import { DEFAULT_SETTINGS } from "../../core/settings/table.ts";
import { MAX_READ_FRAMES, Module } from "../../wasm/module.ts";
import { loadOpenmpt } from "../../wasm/runtime.ts";

if (globalThis.name === "renderer") {
  const loading = loadOpenmpt();
  globalThis.onmessage = async ({ data: path }) => {
    const start = performance.now();
    const module = new Module(await loading, Deno.readFileSync(path));
    module.configure(DEFAULT_SETTINGS);
    module.setLooping(false);
    while (module.render(48_000, MAX_READ_FRAMES) > 0);
    module.dispose();
    globalThis.postMessage(performance.now() - start);
  };
} else {
  const paths = Deno.args.values();
  const milliseconds = {};
  await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
    const worker = new Worker(import.meta.url, { type: "module", name: "renderer" });
    for (const path of paths) {
      worker.postMessage(path);
      milliseconds[path] = await new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data));
    }
    worker.terminate();
  }));
  console.log(JSON.stringify(milliseconds));
}
