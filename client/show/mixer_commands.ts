import { AS_WRITTEN, instrumentsOf, type Mixer, withSwitched } from "../../core/mixer.ts";
import type { Song } from "../../core/song.ts";
import type { Handlers } from "./handlers.ts";
import type { Show } from "./show.ts";

function check(what: string, number: number, count: number): number {
  if (number > count) throw new RangeError(`there is no ${what} ${number}; this entry has ${count}`);
  return number;
}

/** The commands of the live mixer. */
export function mixerCommands(show: Show) {
  const mix = (change: (mixer: Mixer, song: Song) => Partial<Mixer>): Promise<void> =>
    show.withSong((song) => show.mix({ ...show.mixer.value, ...change(show.mixer.value, song) }));
  const mixModule = (change: Partial<Mixer>): Promise<void> =>
    mix((_, { channelCount }) => {
      if (channelCount === 0) {
        throw new RangeError("this is a streamed entry, and only a module's timing and pitch can change");
      }
      return change;
    });
  return {
    "mute-channel": ({ channel, on }) =>
      mix((mixer, song) => ({
        mutedChannels: withSwitched(mixer.mutedChannels, check("channel", channel, song.channelCount), on),
      })),
    "solo-channel": ({ channel, on }) =>
      mix((mixer, song) => ({
        soloChannels: withSwitched(mixer.soloChannels, check("channel", channel, song.channelCount), on),
      })),
    "channel-volume": ({ channel, volume }) =>
      mix((mixer, song) => {
        const volumes = Object.entries<number>({
          ...mixer.channelVolumes,
          [check("channel", channel, song.channelCount)]: volume,
        });
        return { channelVolumes: Object.fromEntries(volumes.filter(([, volume]) => volume !== 1)) };
      }),
    "mute-instrument": ({ instrument, on }) =>
      mix((mixer, song) => {
        return {
          mutedInstruments: withSwitched(
            mixer.mutedInstruments,
            check("instrument", instrument, instrumentsOf(song).length),
            on,
          ),
        };
      }),
    "tempo": ({ factor }) => mixModule({ tempo: factor }),
    "pitch": ({ factor }) => mixModule({ pitch: factor }),
    "speed": ({ ticks }) => mixModule({ speed: ticks }),
    "bpm": ({ bpm }) => mixModule({ bpm }),
    "master-volume": ({ volume }) => mix(() => ({ volume })),
    "master-pan": ({ pan }) => mix(() => ({ pan })),
    "subsong": ({ number }) =>
      mix((_, song) => ({
        subsong: check("subsong", number, song.subsongCount) === show.settings.subsong ? null : number,
      })),
    "reset-mixer": () => mix(() => AS_WRITTEN),
  } satisfies Partial<Handlers>;
}
