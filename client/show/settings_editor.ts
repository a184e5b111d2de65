import { computed, signal } from "@preact/signals";
import { asSentence, messageOf } from "../../core/format.ts";
import { isSidecar } from "../../core/playlist/playable.ts";
import { SerialQueue } from "../../core/serial_queue.ts";
import type { SettingKey } from "../../core/settings/table.ts";
import { EDIT_TARGETS, type EditTarget, type TargetFile } from "../../core/show/entry_details.ts";
import type { SettingsRequest } from "../../core/show/settings_request.ts";
import { changeSettings, fetchSettings } from "../server_api.ts";
import type { Screen } from "./screen.ts";
import type { Show } from "./show.ts";

/** The state behind the settings editor. The changes themselves are drafts on the server. */
export class SettingsEditor {
  /** Which editor is open. */
  readonly target = computed(() => EDIT_TARGETS.find((target) => target === this.#screen.panel.value));
  /** Why a typed value was refused, by setting. */
  readonly refusals = signal<Partial<Record<SettingKey, string>>>({});
  /** The outcome of the last save. */
  readonly notice = signal<{ readonly text: string; readonly failed: boolean } | undefined>(undefined);
  /** The editor is asking what to do with unsaved changes before it closes. */
  readonly closing = signal(false);

  readonly #show: Show;
  readonly #screen: Screen;
  readonly #requests = new SerialQueue();
  readonly #newest = new Map<SettingKey, SettingsRequest>();

  constructor(show: Show, screen: Screen) {
    this.#show = show;
    this.#screen = screen;
  }

  fileOf(target: EditTarget): TargetFile | undefined {
    return this.#show.dressing.value.entrySettings.targets[target];
  }

  /** The editor is on the big screen too, so with `anonymous` it says nothing about a sidecar's name or lines. */
  veiled(text: string): string {
    if (!this.#show.settings.anonymous) return text;
    const { targets, unsavedPaths } = this.#show.dressing.value.entrySettings;
    const sidecars = [targets.file?.path ?? [], unsavedPaths].flat().filter(isSidecar);
    return sidecars.reduce((veiled, path) => veiled.replaceAll(path, "a sidecar"), text);
  }

  async toggle(target: EditTarget): Promise<void> {
    if (this.target.value === target) return await this.askToClose();
    if (!this.fileOf(target)) throw new Error("no entry is loaded");
    this.#showPanel(target);
  }

  /** Closes, unless there are unsaved changes to ask about. Asked twice, it goes back to editing. */
  async askToClose(): Promise<void> {
    await this.#finishTyping();
    const { value: target } = this.target;
    if (target && this.fileOf(target)?.drafts.length) this.closing.value = !this.closing.value;
    else this.close();
  }

  close(): void {
    this.#showPanel(undefined);
  }

  /** Applies a value at once; `null` resets the setting. */
  change(target: EditTarget, key: SettingKey, text: string | null): Promise<void> {
    const request: SettingsRequest = { action: "draft", file: this.#show.entry.value?.file, target, key, text };
    this.#newest.set(key, request);
    this.notice.value = undefined;
    return this.#requests.run(async () => {
      // A slider moves faster than the server answers, and only its last position matters.
      if (this.#newest.get(key) !== request) return;
      this.refuse(key, await this.#send(request).then(() => undefined, messageOf));
    });
  }

  refuse(key: SettingKey, reason: string | undefined): void {
    this.refusals.value = { ...this.refusals.value, [key]: reason && asSentence(reason.replace(`${key}: `, "")) };
  }

  /** Saves the open editor's changes, or with none open, both editors'. Throws if a file cannot be written. */
  async save(): Promise<void> {
    await this.#finishTyping();
    const targets = this.target.value ? [this.target.value] : EDIT_TARGETS;
    const unsaved = targets.filter((target) => this.fileOf(target)?.drafts.length);
    if (unsaved.length === 0) this.#tell("There is nothing to save", false);
    for (const target of unsaved) {
      const { path, onDisk } = this.fileOf(target)!;
      try {
        await this.#requests.run(() => this.#send({ action: "save", file: this.#show.entry.value?.file, target }));
      } catch (error) {
        this.#tell(`${asSentence(messageOf(error))}. The changes apply for this run.`, true);
        throw new Error("the settings cannot be saved, and apply for this run", { cause: error });
      }
      this.#tell(onDisk ? `Saved ${path}` : "Kept for this run: this entry has no place on disk", false);
    }
  }

  async discard(target: EditTarget): Promise<void> {
    await this.#requests.run(() => this.#send({ action: "discard", file: this.#show.entry.value?.file, target }));
    this.refusals.value = {};
  }

  /** Writes `fade out at` to the sidecar, or with `null` removes it. If that fails it still applies for this run. */
  async saveFadeTime(file: string, seconds: number | null): Promise<void> {
    await this.#requests.run(() => this.#send({ action: "fade-out-at", target: "file", file, seconds })).catch(
      async (error) => {
        await this.#show.applySettings(file, await fetchSettings(file));
        throw new Error(`${messageOf(error)}; it applies for this run`);
      },
    );
  }

  async #send(request: SettingsRequest): Promise<void> {
    await this.#show.applySettings(request.file, await changeSettings(request));
  }

  /** A number counts only once it has been entered, and Ctrl+S or Esc may come before that. */
  async #finishTyping(): Promise<void> {
    document.activeElement?.dispatchEvent(new Event("change"));
    await this.#requests.run(() => {});
  }

  #tell(text: string, failed: boolean): void {
    if (this.target.value) this.notice.value = { text, failed };
    else if (!failed) this.#screen.toast(text.startsWith("Saved") ? "Settings saved" : text);
  }

  #showPanel(target: EditTarget | undefined): void {
    this.#screen.panel.value = target;
    this.closing.value = false;
    this.notice.value = undefined;
    this.refusals.value = {};
  }
}
