import { measureSwell } from "../../../core/dsp/swell.ts";
import type { Moment } from "../../../core/moment.ts";
import type { Signals } from "../../../core/signals.ts";
import clouds from "../../../shaders/backdrops/clouds.wgsl" with { type: "text" };
import tunnel from "../../../shaders/backdrops/tunnel.wgsl" with { type: "text" };
import { hasArea } from "../geometry.ts";
import type { Layer, SceneColours } from "../layers.ts";
import type { StageImages } from "../view.ts";
import type { Screen } from "./screen.ts";

const BUILT_IN = new Map([["tunnel", tunnel], ["clouds", clouds]]);

/** The layers behind a scene or a card, in the colours of whatever is in front. */
export type Backdrop = (moment: Moment, signals: Signals, colours: SceneColours) => Layer[];

/** The image, the video and the shader, each across the whole screen and over the one before. */
export function layOutBackdrop({ rect, settings }: Screen, images: StageImages): Backdrop {
  const { background: picture, video: url } = images;
  const code = images.shader ?? BUILT_IN.get(settings["background shader"].toLowerCase());
  const fixed: Layer[] = [];
  if (picture && hasArea(picture)) fixed.push({ kind: "image", picture, rect, tint: null, alpha: 1 });
  if (url) fixed.push({ kind: "video", url, alpha: 1 });
  if (code === undefined) return () => fixed;
  return ({ seconds, fade, order, row, rowSeconds }, signals, colours) => {
    const { level, bass, middle, treble } = measureSwell(signals);
    const music = [seconds, fade, level, bass, middle, treble, order, row, rowSeconds];
    return [...fixed, { kind: "shader", code, music, colours, alpha: 1 }];
  };
}
