import { isSounding } from "../../core/moment.ts";
import type { Step } from "../../core/playlist/order.ts";
import type { Command } from "../../core/show/commands.ts";
import type { Pads } from "../pads/pads.ts";
import { postJson } from "../server_api.ts";
import type { Stage } from "../stage/stage.ts";
import type { ClosingCard } from "./closing_card.ts";
import type { Handlers } from "./handlers.ts";
import { mixerCommands } from "./mixer_commands.ts";
import type { RunningOrder } from "./running_order.ts";
import type { ScanControl } from "./scan_control.ts";
import type { Screen } from "./screen.ts";
import { screenCommands } from "./screen_commands.ts";
import type { SettingsEditor } from "./settings_editor.ts";
import type { Opening, Show } from "./show.ts";
import { transportCommands } from "./transport_commands.ts";

const SECOND_PRESS_SECONDS = 2;
/** A `fade out at` of 0 would mean no fade. */
const EARLIEST_FADE_SECONDS = 0.01;

/** The parts of the stage page that commands act on. */
export interface StageParts {
  readonly show: Show;
  readonly order: RunningOrder;
  readonly screen: Screen;
  readonly stage: Stage;
  readonly editor: SettingsEditor;
  readonly closingCard: ClosingCard;
  readonly pads: Pads;
  readonly scan: ScanControl;
  quit(): void;
}

/** Carries out a command, wherever it came from. Rejects with an error for people. */
export type Dispatch = (command: Command) => Promise<void>;

/** Builds the one way in for keys, the desk and the API. */
export function createDispatch(
  { show, order, screen, stage, editor, scan, closingCard, pads, quit }: StageParts,
): Dispatch {
  let awaited: { type: Command["type"]; until: number } | undefined;
  const hasUnsaved = (): boolean => show.dressing.value.entrySettings.unsavedPaths.length > 0;
  const quitOnSecondPress = (type: Command["type"], question: string): void => {
    if (awaited?.type === type && performance.now() < awaited.until) return quit();
    awaited = { type, until: performance.now() + SECOND_PRESS_SECONDS * 1000 };
    screen.toast(`${hasUnsaved() ? "Some settings are not saved. " : ""}${question}`, SECOND_PRESS_SECONDS);
  };
  const step = (where: Step, otherwise: string, opening?: Opening) => async (): Promise<void> => {
    if (!await order.step(where, opening)) screen.toast(show.entry.value ? otherwise : "There are no entries");
  };
  const saveFadeTime = (seconds: () => number | null): Promise<void> =>
    show.withSong(() => editor.saveFadeTime(show.entry.value!.file, seconds()));
  const transport = transportCommands(show);
  const handlers: Handlers = {
    ...transport,
    ...mixerCommands(show),
    "pad": ({ number }) => pads.fire(number),
    "stop-pads": () => pads.stopAll(),
    ...screenCommands(show, screen, stage),
    "next": async () => {
      if (!show.settings.slide || !await order.isAtEnd()) return await step("next", "This is the last entry")();
      if (isSounding(show.status.value)) await transport.pause();
      await closingCard.open();
    },
    "previous": step("previous", "This is the first entry"),
    "first": step("first", "There are no entries"),
    "last": step("last", "There are no entries"),
    "cue": ({ file, place }) => order.open(file, { play: false }, place),
    "cue-next": step("next", "This is the last entry", { play: false }),
    "browse": () => screen.togglePanel("browser"),
    "closing-card": () => closingCard.toggle(),
    "fade-here": () => saveFadeTime(() => Math.max(EARLIEST_FADE_SECONDS, show.sound.newest.seconds)),
    "forget-fade": () => saveFadeTime(() => null),
    "reload": () => order.reload(),
    "global-settings": () => editor.toggle("global"),
    "file-settings": () => editor.toggle("file"),
    "save-settings": () => editor.save(),
    "save-default-config": async () => {
      screen.toast(`Saved ${(await postJson<{ path: string }>("/internal/settings/default")).path}`);
    },
    "scan": () => scan.toggle(false),
    "scan-onwards": () => scan.toggle(true),
    "escape": async () => {
      if (scan.running) await scan.cancel();
      else if (editor.target.value) await editor.askToClose();
      else if (screen.panel.value) screen.panel.value = undefined;
      else if (screen.credits.value) screen.credits.value = undefined;
      else if (isSounding(show.status.value)) await transport.pause();
      else quitOnSecondPress("escape", "Press Esc again to quit");
    },
    "confirm-quit": () => {
      const isLive = isSounding(show.status.value) || show.loading.value || pads.sounding.value;
      if (isLive || hasUnsaved()) quitOnSecondPress("confirm-quit", "Press again to quit");
      else quit();
    },
    "quit": quit,
  };
  return async (command) => {
    if (command.type !== awaited?.type) awaited = undefined;
    await (handlers[command.type] as (command: Command) => void | Promise<void>)(command);
  };
}
