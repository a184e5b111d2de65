import type { Colour } from "../colour.ts";
import { hasArea, inset, place, type Rect, type Size } from "../geometry.ts";
import type { Layer, Picture } from "../layers.ts";
import type { Screen } from "./screen.ts";

/** A logo, and its size before any halving. */
export interface Logo extends Size {
  readonly picture: Picture;
}

/** The built-in logo has no pixels of its own, so its longer side is this share of the screen's height. */
const BUILT_IN_LOGO_SIZE = 0.8;

/** The organiser's logo or, failing that, the built-in one. */
export function logoFor(screen: Screen, custom?: Picture, builtIn?: Picture): Logo | undefined {
  const picture = custom ?? builtIn;
  if (!picture || !hasArea(picture)) return undefined;
  const scale = custom ? 1 : BUILT_IN_LOGO_SIZE * screen.rect.height / Math.max(picture.width, picture.height);
  return { picture, width: picture.width * scale, height: picture.height * scale };
}

/** The logo fitted inside the margins of an area, at fractions of the room left over. */
export function layOutLogo(
  screen: Screen,
  logo: Logo | undefined,
  area: Rect,
  [across, down]: readonly [number, number],
  tint: Colour,
): Layer[] {
  const room = inset(area, screen.length("logo margin"));
  if (!logo || !hasArea(room)) return [];
  const fit = Math.min(room.width / logo.width, room.height / logo.height);
  const scale = screen.settings["logo scaling"] ? fit : Math.min(1, 2 ** Math.floor(Math.log2(fit)));
  const size = { width: Math.round(logo.width * scale), height: Math.round(logo.height * scale) };
  return hasArea(size) ? [{ kind: "image", picture: logo.picture, rect: place(size, room, across, down), tint }] : [];
}

/** What lies behind the pattern: the background image across the screen, and the logo in the pattern's area. */
export function layOutBackdrop(screen: Screen, area: Rect, image?: Picture, logo?: Logo): Layer[] {
  const layers: Layer[] = [];
  if (image && hasArea(image)) layers.push({ kind: "image", picture: image, rect: screen.rect, tint: null });
  if (screen.settings["logo enabled"]) {
    const position = [screen.fraction("logo pos X"), screen.fraction("logo pos Y")] as const;
    layers.push(...layOutLogo(screen, logo, area, position, screen.colour("pattern logo color")));
  }
  return layers;
}
