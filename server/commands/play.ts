import { setTimeout as delay } from "node:timers/promises";
import { PRODUCT_NAME } from "../../core/product.ts";
import { type Assets, loadAssets } from "../assets/assets.ts";
import { Kiosk } from "../browser/kiosk.ts";
import { windowRequest } from "../browser/window_request.ts";
import { type Invocation, parsePort } from "../cli/arguments.ts";
import { MemoryFolder } from "../files/memory_folder.ts";
import { createApp } from "../http/app.ts";
import { listen } from "../http/listen.ts";
import { Library } from "../library.ts";
import { userPath } from "../places.ts";
import { openSettingsStore } from "../settings/open_store.ts";
import { reportProblems } from "../settings/problem_log.ts";
import type { ShowContext } from "../show_context.ts";
import { StageHub } from "../stage_hub.ts";
import { print, warn } from "../terminal.ts";

/** Time for the last answers, and the goodbye to the pages, to go out. */
const SHUTDOWN_PATIENCE_MS = 500;

async function openDemo({ demo, files }: Assets): Promise<Library> {
  warn("There are no modules in this folder, so the demo song plays. Give a path to play your own.");
  const folder = new MemoryFolder("demo");
  await folder.write(demo.name, files.get(demo.asset)!);
  return new Library(folder);
}

/** `compodeck [PATH]`: serves the show until it is quit. */
export async function run({ path, options, settings: commandLine }: Invocation): Promise<number> {
  const port = parsePort(options.port);
  const opened = await Library.open(userPath(path ?? "."));
  const assets = await loadAssets();
  let [firstEntry] = await opened.selection();
  const library = firstEntry || path !== undefined ? opened : await openDemo(assets);
  if (library !== opened) [firstEntry] = await library.selection();

  const { promise: quitting, resolve: quit } = Promise.withResolvers<void>();
  const hub = new StageHub(firstEntry);
  const show: ShowContext = { library, assets, hub, settings: openSettingsStore(commandLine), quit };
  hub.addEventListener("quit", () => quit());
  for (const signal of ["SIGINT", "SIGTERM"] as const) Deno.addSignalListener(signal, quit);

  const server = listen(createApp(show).fetch, port);
  const url = `http://127.0.0.1:${server.addr.port}/`;
  print(`${PRODUCT_NAME} is at ${url}`);
  const { assignments, problems } = await show.settings.resolve(library.folder, firstEntry?.file);
  reportProblems(problems);
  const kiosk = options["no-open"] ? undefined : new Kiosk(windowRequest(url, assignments), hub);
  kiosk?.run().then((closedForGood) => closedForGood && quit());

  await quitting;
  for (const line of show.settings.describeDrafts()) warn(`Not saved: ${line}`);
  hub.close();
  await Promise.all([kiosk?.close(), Promise.race([server.shutdown(), delay(SHUTDOWN_PATIENCE_MS)])]);
  return 0;
}
