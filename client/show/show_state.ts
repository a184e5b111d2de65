import { isAltered } from "../../core/mixer.ts";
import { isSounding } from "../../core/moment.ts";
import { EMPTY_STATE, type ShowState } from "../../core/show/state.ts";
import type { StageParts } from "./dispatch.ts";

/** The show as the API and the desk see it. */
export function showState({ show, stage, pads }: StageParts): ShowState {
  const { sound, entry, status } = show;
  const content = show.loading.value ? undefined : show.content.value;
  const { seconds, order, row, peakLeft, peakRight } = sound.newest;
  return {
    ...EMPTY_STATE,
    ...(content?.kind === "song" && { seconds, order, row, duration: content.song.duration }),
    status: status.value,
    file: entry.value?.file ?? null,
    number: entry.value?.number ?? null,
    scene: stage.scene,
    place: entry.value?.place ?? null,
    shuffled: show.settings.shuffle,
    volume: show.volume.value,
    renderer: stage.renderer,
    underruns: sound.underruns,
    levels: isSounding(status.value) ? [peakLeft, peakRight] : [0, 0],
    mixer: show.mixer.value,
    altered: isAltered(show.mixer.value),
    pads: pads.state,
    error: content?.kind === "error" ? content.reason : null,
    soundBlocked: sound.blocked.value,
  };
}
