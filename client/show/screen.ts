import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { type Credit, creditFor } from "../../core/show/credits.ts";
import type { EditTarget } from "../../core/show/entry_details.ts";
import type { StageOverlay, StageView } from "../stage/view.ts";
import { forAudience, windowTitle } from "./audience_view.ts";
import { SceneChoice } from "./scene_choice.ts";
import type { Show } from "./show.ts";

const TOAST_FADE_SECONDS = 0.4;

/** The settings that a key turns on and off until the next entry. */
export type Toggle = "info enabled" | "meta enabled" | "VU enabled" | "channel names enabled" | "auto scroll enabled";

/** The panels that can cover the stage. */
export type Panel = "help" | "browser" | EditTarget;

/** What the organiser has done to the picture: toggles, the sidebar's position, toasts and panels. */
export class Screen {
  readonly panel = signal<Panel | undefined>(undefined);
  readonly sidebarLine = signal<number | null>(null);
  /** The closing card's list, while that is up. */
  readonly credits = signal<readonly Credit[] | undefined>(undefined);
  readonly scenes: SceneChoice;
  readonly view: ReadonlySignal<StageView>;
  readonly #toggled = signal<Partial<Record<Toggle, boolean>>>({});
  #toast = { text: "", until: 0 };

  constructor(show: Show) {
    this.scenes = new SceneChoice(show);
    const cover = computed(() => show.content.value.kind === "song" ? show.content.value.cover : undefined);
    const audience = computed(() => forAudience(show.content.value, show.settings));
    // Not the status: that is `loading` between two cards, and the pattern would blink up.
    let wasCued = false;
    const showsTitleCard = computed(() => {
      if (!show.loading.value) wasCued = show.status.value === "cued";
      return wasCued && show.settings.slide;
    });
    this.view = computed(() => {
      const { content, settings } = audience.value;
      const view = {
        content,
        settings: { ...settings, ...this.#toggled.value, scene: this.scenes.scene.value },
        images: { ...show.dressing.value.images, cover: settings.anonymous ? undefined : cover.value },
      };
      if (this.credits.value) return { ...view, content: { kind: "closing card", credits: this.credits.value } };
      if (content.kind !== "song" || !showsTitleCard.value) return view;
      return { ...view, content: { kind: "title card", credit: creditFor(content.entry, content.song, settings) } };
    });
    effect(() => void (document.title = windowTitle(audience.value.content, audience.value.settings)));
    // Each entry starts from its own settings.
    effect(() => {
      show.content.value;
      this.#toggled.value = {};
      this.sidebarLine.value = null;
    });
    // A key's toggle must not hide what the editor has just changed.
    let before = show.settings;
    effect(() => {
      const now = show.settings;
      const kept = Object.entries(this.#toggled.peek()).filter(([key]) => now[key as Toggle] === before[key as Toggle]);
      this.#toggled.value = Object.fromEntries(kept);
      before = now;
    });
  }

  /** Whether the open panel takes typing, so that keys are not the stage's. */
  get typing(): boolean {
    return this.panel.value !== undefined && this.panel.value !== "help";
  }

  isOn(toggle: Toggle): boolean {
    return this.view.value.settings[toggle];
  }

  set(toggles: Partial<Record<Toggle, boolean>>): void {
    this.#toggled.value = { ...this.#toggled.value, ...toggles };
  }

  /** Both bars, info only, none, sidebar only, and round again. */
  cycleBars(): void {
    const [info, meta] = [this.isOn("info enabled"), this.isOn("meta enabled")];
    this.set({ "info enabled": meta, "meta enabled": !info });
  }

  togglePanel(panel: Panel): void {
    this.panel.value = this.panel.value === panel ? undefined : panel;
  }

  /** Shows a line for `toast duration`, or for `atLeastSeconds` if that is longer. */
  toast(text: string, atLeastSeconds: number = 0): void {
    const seconds = Math.max(atLeastSeconds, this.view.peek().settings["toast duration"]);
    this.#toast = { text, until: performance.now() + seconds * 1000 };
  }

  /** Brings `overlay` up to a time on the `performance.now()` clock. False if nothing in it changed. */
  updateOverlay(time: number, overlay: StageOverlay): boolean {
    const toastAlpha = Math.min(1, Math.max(0, (this.#toast.until - time) / 1000 / TOAST_FADE_SECONDS));
    const toast = toastAlpha > 0 ? this.#toast.text : "";
    const sidebarLine = this.sidebarLine.value;
    const same = toast === overlay.toast && toastAlpha === overlay.toastAlpha && sidebarLine === overlay.sidebarLine;
    overlay.toast = toast;
    overlay.toastAlpha = toastAlpha;
    overlay.sidebarLine = sidebarLine;
    return this.scenes.updateOverlay(time, overlay) || !same;
  }
}
