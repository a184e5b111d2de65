import { FLACDecoder } from "@wasm-audio-decoders/flac";
import { OggVorbisDecoder } from "@wasm-audio-decoders/ogg-vorbis";
import { MPEGDecoder } from "mpg123-decoder";
import { OpusDecoder } from "opus-decoder";

/** What a container says about its sound. `description` is the codec's own header, as in WebCodecs. */
export interface CodecConfig {
  readonly codec: string;
  readonly sampleRate: number;
  readonly numberOfChannels: number;
  readonly description?: Uint8Array;
}

/** Decoded sound, one array for each channel. */
export interface Decoded {
  readonly channelData: readonly Float32Array[];
  readonly sampleRate: number;
}

/** Decodes a codec's packets in order. One that is damaged, or only primes the decoder, may give no sound. */
export interface PacketDecoder {
  decode(packet: Uint8Array): Decoded | Promise<Decoded>;
  free(): void;
}

/** The decoders at hand, by Mediabunny's name for their codec. */
export type Decoders = Readonly<Record<string, (config: CodecConfig) => Promise<PacketDecoder>>>;

/** The library's packet-level half. Its public half wants Ogg pages, which Mediabunny has already taken apart. */
interface VorbisCore {
  sendSetupHeader(header: Uint8Array): void;
  initDsp(): void;
  decodePackets(packets: Uint8Array[]): Decoded;
}

const OPUS_GAIN_OFFSET = 16;

async function ready<Decoder extends { ready: Promise<void> }>(decoder: Decoder): Promise<Decoder> {
  await decoder.ready;
  return decoder;
}

/** A Vorbis description is a count, the sizes of the first two headers as sums of bytes, and the three headers. */
function vorbisHeaders(description: Uint8Array): { identification: Uint8Array; setup: Uint8Array } {
  let at = 1;
  const [first, second] = [0, 0].map((size) => {
    do size += description[at]; while (description[at++] === 255);
    return size;
  });
  return { identification: description.subarray(at, at + first), setup: description.subarray(at + first + second) };
}

/** The same decoders serve the stage and the server, so both hear the same samples. */
export const WASM_DECODERS: Decoders = {
  async mp3() {
    const decoder = await ready(new MPEGDecoder({ enableGapless: false }));
    return { decode: (packet) => decoder.decodeFrame(packet), free: () => decoder.free() };
  },
  async flac() {
    const decoder = await ready(new FLACDecoder());
    return { decode: (packet) => decoder.decodeFrames([packet]), free: () => decoder.free() };
  },
  async vorbis({ description = new Uint8Array() }) {
    const decoder = await ready(new OggVorbisDecoder());
    const core = (decoder as unknown as { _decoder: VorbisCore })._decoder;
    for (const header of Object.values(vorbisHeaders(description))) core.sendSetupHeader(header);
    core.initDsp();
    return { decode: (packet) => core.decodePackets([packet]), free: () => decoder.free() };
  },
  async opus({ numberOfChannels: channels, description }) {
    const decoder = await ready(
      new OpusDecoder({ channels, streamCount: 1, coupledStreamCount: channels - 1, preSkip: 0 }),
    );
    // The header's gain, in 256ths of a dB, is part of the sound.
    const header = description && new DataView(description.buffer, description.byteOffset, description.length);
    const gain = 10 ** ((header?.getInt16(OPUS_GAIN_OFFSET, true) ?? 0) / 256 / 20);
    return {
      decode(packet) {
        const { channelData, sampleRate } = decoder.decodeFrame(packet);
        return {
          sampleRate,
          channelData: gain === 1 ? channelData : channelData.map((side) => side.map((sample) => sample * gain)),
        };
      },
      free: () => decoder.free(),
    };
  },
};
