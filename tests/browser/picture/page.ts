// Runs in the browser: a bare Stage, and the handles that the tests pull.
import { Stage } from "../../../client/stage/stage.ts";
import { createMoment } from "../../../core/moment.ts";
import { DEFAULT_SETTINGS } from "../../../core/settings/table.ts";

/** A bitmap made of filled rectangles, each `[colour, x, y, width, height]`. */
function paint({ width, height, fills }) {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext("2d");
  for (const [colour, ...rect] of fills) {
    context.fillStyle = colour;
    context.fillRect(...rect);
  }
  return canvas.transferToImageBitmap();
}

const nextFrame = () => new Promise(requestAnimationFrame);
const stage = await Stage.create(document.querySelector("main"));
let draw = () => {};
stage.onInvalidate = () => requestAnimationFrame(() => draw());

/** Draws a scene, keeps it drawn as the application would, and resolves when its fonts are in. */
async function show({ content, settings, images = {}, moment = {}, overlay }) {
  const view = {
    content,
    settings: { ...DEFAULT_SETTINGS, ...settings },
    images: Object.fromEntries(Object.entries(images).map(([name, image]) => [name, paint(image)])),
  };
  draw = () =>
    stage.draw(view, { ...createMoment(), ...moment }, { toast: "", toastAlpha: 0, sidebarLine: null, ...overlay });
  draw();
  await document.fonts.ready;
  await nextFrame();
}

Object.assign(globalThis, { stage, show });
