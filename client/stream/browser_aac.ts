import { takePlanes } from "../../core/audio/planes.ts";
import type { Decoded, Decoders } from "../../wasm/stream/packet_decoders.ts";

/** A decoder that keeps a packet back gets this long before the packet counts as silent. */
const OUTPUT_PATIENCE_MS = 250;

/** AAC through the browser's own decoder. */
export const BROWSER_DECODERS: Decoders = {
  async aac(config) {
    if (!globalThis.AudioDecoder || !(await AudioDecoder.isConfigSupported(config)).supported) {
      throw new Error("this browser cannot decode the codec AAC; convert the file to FLAC");
    }
    const outputs: Decoded[] = [];
    let failure: Error | undefined;
    let wake = (): void => {};
    const decoder = new AudioDecoder({
      output(data) {
        outputs.push({ sampleRate: data.sampleRate, channelData: takePlanes(data) });
        wake();
      },
      error(error) {
        failure = new Error(`the AAC data is damaged (${error.message})`);
        wake();
      },
    });
    decoder.configure(config);
    let timestamp = 0;
    return {
      async decode(data) {
        if (!failure) decoder.decode(new EncodedAudioChunk({ type: "key", timestamp: timestamp += 20_000, data }));
        if (outputs.length === 0 && !failure) {
          await new Promise<void>((resolve) => {
            wake = resolve;
            setTimeout(resolve, OUTPUT_PATIENCE_MS);
          });
        }
        if (failure) throw failure;
        return outputs.shift() ?? { channelData: [], sampleRate: config.sampleRate };
      },
      free: () => void (decoder.state !== "closed" && decoder.close()),
    };
  },
};
