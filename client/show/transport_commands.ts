import { isSounding } from "../../core/moment.ts";
import { neighbourOrder, type Song } from "../../core/song.ts";
import type { TransportRequest } from "../audio/sound.ts";
import type { Handlers } from "./handlers.ts";
import type { Show } from "./show.ts";

/** What stands in for an order in a streamed entry. */
const STREAM_STEP_SECONDS = 10;

function checkPosition({ orders, patterns }: Song, order: number, row: number): void {
  if (orders.length === 0) throw new RangeError("a streamed entry has no orders; seek to a time");
  if (order >= orders.length) throw new RangeError(`there is no order ${order}; the last is ${orders.length - 1}`);
  const rowCount = patterns[orders[order]]?.rowCount ?? 0;
  if (rowCount === 0) throw new RangeError(`order ${order} has no pattern to play`);
  if (row >= rowCount) throw new RangeError(`order ${order} has no row ${row}; its last is ${rowCount - 1}`);
}

/** The commands that move within the entry on stage. */
export function transportCommands(show: Show) {
  /** `choose` runs when the commands before it have taken effect. */
  const send = (choose: (song: Song) => TransportRequest | undefined): Promise<void> =>
    show.withSong(async (song) => {
      const request = choose(song);
      if (request) await show.sound.send(request);
    });
  const stepOrder = (direction: -1 | 1): Promise<void> =>
    send((song) => {
      const { order: current, seconds } = show.sound.newest;
      if (song.orders.length === 0) {
        return { type: "seek", seconds: seconds % song.duration + direction * STREAM_STEP_SECONDS };
      }
      const order = neighbourOrder(song, current, direction) ?? (direction < 0 ? current : undefined);
      return order === undefined ? undefined : { type: "jump", order, row: 0 };
    });
  return {
    "play": () => send(() => ({ type: "play" })),
    "pause": () => send(() => ({ type: "pause" })),
    "stop": () => send(() => ({ type: "stop" })),
    "fade": () => send(() => ({ type: "fade" })),
    "play-or-pause": () => send(() => ({ type: isSounding(show.status.value) ? "pause" : "play" })),
    "fade-or-pause": () => send(() => ({ type: show.status.value === "fading" ? "pause" : "fade" })),
    "seek": ({ seconds }) => send(() => ({ type: "seek", seconds })),
    "jump": ({ order, row }) =>
      send((song) => {
        checkPosition(song, order, row);
        return { type: "jump", order, row };
      }),
    "previous-order": () => stepOrder(-1),
    "next-order": () => stepOrder(1),
  } satisfies Partial<Handlers>;
}
