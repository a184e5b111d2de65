import type { Entry } from "../../../core/entry.ts";
import type { Moment } from "../../../core/moment.ts";
import type { Song } from "../../../core/song.ts";
import type { Rect, Size } from "../geometry.ts";
import type { Frame, Layer, Picture } from "../layers.ts";
import type { StageContent, StageOverlay, StageView } from "../view.ts";
import { layOutClosingCard, layOutTitleCard } from "./cards.ts";
import { layOutClipDot } from "./clip_dot.ts";
import { layOutEmptyScreen, layOutErrorScreen } from "./empty_screen.ts";
import { layOutInfoBar } from "./info_bar.ts";
import { layOutPattern } from "./pattern.ts";
import { layOutBackdrop, type Logo, logoFor } from "./pictures.ts";
import { Screen } from "./screen.ts";
import { layOutSidebar, NO_SCROLL, type SidebarScroll } from "./sidebar.ts";
import { layOutToast } from "./toast.ts";

/** A frame, and where its sidebar stands. */
export interface StageFrame extends Frame {
  readonly sidebarScroll: SidebarScroll;
}

/** Gives every layer of the frame for a moment. The text blocks that did not change are the same objects as before. */
export type StageLayout = (moment: Moment, overlay: StageOverlay) => StageFrame;

/** Lays a view out for one size of screen. It is pure: it needs no DOM, no GPU and no clock. */
export function layOutStage(view: StageView, size: Size, builtInLogo?: Picture): StageLayout {
  const { content, images } = view;
  const screen = new Screen(view.settings, size);
  const logo = logoFor(screen, images.logo, builtInLogo);
  const toast = layOutToast(screen);
  if (content.kind === "song") {
    return layOutSong(screen, content, (area) => layOutBackdrop(screen, area, images.background, logo), toast);
  }
  const isCard = content.kind === "title card" || content.kind === "closing card";
  const background = screen.colour(isCard ? "pattern background" : "empty background");
  const scene = [
    ...isCard ? layOutBackdrop(screen, screen.rect, images.background) : [],
    ...layOutStill(screen, content, logo),
  ];
  return (_moment, overlay) => ({ background, scene, front: toast(overlay), sidebarScroll: NO_SCROLL });
}

function layOutStill(screen: Screen, content: Exclude<StageContent, { kind: "song" }>, logo?: Logo): Layer[] {
  switch (content.kind) {
    case "empty":
      return layOutEmptyScreen(screen, content.text, logo);
    case "error":
      return layOutErrorScreen(screen, content.entry, content.reason);
    case "title card":
      return layOutTitleCard(screen, content.credit);
    case "closing card":
      return layOutClosingCard(screen, content.credits);
  }
}

function layOutSong(
  screen: Screen,
  { entry, song }: { entry: Entry; song: Song },
  backdropIn: (area: Rect) => Layer[],
  toast: (overlay: StageOverlay) => Layer[],
): StageLayout {
  const sidebar = layOutSidebar(screen, song);
  const width = screen.rect.width - sidebar.width;
  const infoBar = layOutInfoBar(screen, entry, song, width);
  const area = { x: 0, y: infoBar.height, width, height: screen.rect.height - infoBar.height };
  const background = screen.colour("pattern background");
  const backdrop = backdropIn(area);
  const pattern = layOutPattern(screen, song, area);
  const clipDot = layOutClipDot(screen);
  return (moment, overlay) => {
    const sidebarScroll = sidebar.scrollAt(moment.seconds, overlay.sidebarLine);
    return {
      background,
      scene: [...backdrop, ...pattern(moment)],
      front: [...infoBar.layers(moment), ...sidebar.layers(sidebarScroll.line), ...clipDot(moment), ...toast(overlay)],
      sidebarScroll,
    };
  };
}
