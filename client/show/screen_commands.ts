import { formatSigned, formatTime } from "../../core/format.ts";
import { PRODUCT_NAME, VERSION } from "../../core/product.ts";
import { toggleFullscreen } from "../kiosk.ts";
import type { Stage } from "../stage/stage.ts";
import type { Handlers } from "./handlers.ts";
import type { Screen, Toggle } from "./screen.ts";
import type { Show } from "./show.ts";

const RENDERER_NAMES = { webgpu: "WebGPU", canvas: "Canvas 2D" };

/** The commands that change what the stage shows. */
export function screenCommands(show: Show, screen: Screen, stage: Stage) {
  const toggle = (setting: Toggle): void => screen.set({ [setting]: !screen.isOn(setting) });
  const scroll = (lines: number): void => {
    const { line, lastLine } = stage.sidebarScroll();
    screen.sidebarLine.value = Math.max(0, Math.min(lastLine, (screen.sidebarLine.value ?? line) + lines));
    screen.set({ "auto scroll enabled": false });
  };
  return {
    "cycle-bars": () => screen.cycleBars(),
    "toggle-meters": () => toggle("VU enabled"),
    "toggle-channel-names": () => toggle("channel names enabled"),
    "toggle-auto-scroll": () => {
      if (screen.isOn("auto scroll enabled")) return scroll(0);
      screen.sidebarLine.value = null;
      screen.set({ "auto scroll enabled": true });
    },
    "scroll": ({ lines }) => scroll(lines),
    "volume": async ({ change }) => {
      const applied = show.changeVolume(change);
      screen.toast(`Volume ${formatSigned(show.volume.value, 1)} dB`);
      await applied;
    },
    "show-position": () =>
      show.withSong(() => {
        const { seconds } = show.sound.newest;
        screen.toast(`Position ${formatTime(seconds)} (${seconds.toFixed(1)} seconds)`);
      }),
    "show-versions": () => {
      const decoder = show.decoderVersion && `libopenmpt ${show.decoderVersion}, `;
      screen.toast(`${PRODUCT_NAME} ${VERSION}, ${decoder}${RENDERER_NAMES[stage.renderer]}`);
    },
    "scene": ({ name }) => screen.scenes.choose(name),
    "next-scene": () => screen.scenes.chooseNext(),
    "help": () => screen.togglePanel("help"),
    "fullscreen": toggleFullscreen,
  } satisfies Partial<Handlers>;
}
