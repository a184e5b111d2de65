import { AudioSampleSink, EncodedPacketSink, type InputAudioTrack } from "mediabunny";
import { takePlanes } from "../../core/audio/planes.ts";
import { Resampler, type Stereo } from "../../core/audio/resampler.ts";
import type { Decoded, PacketDecoder } from "./packet_decoders.ts";

/** Decoding starts this far before what is wanted: packets lean on earlier ones, and so does the resampler. */
const RUN_UP_SECONDS = 0.5;

/** Decoded sound, and the time at which its packet starts. */
interface Timed extends Decoded {
  readonly seconds: number;
}

async function* pcmFrom(track: InputAudioTrack, seconds: number): AsyncGenerator<Timed> {
  for await (const sample of new AudioSampleSink(track).samples(seconds)) {
    yield { sampleRate: sample.sampleRate, seconds: sample.timestamp, channelData: takePlanes(sample) };
  }
}

async function* packetsFrom(track: InputAudioTrack, seconds: number, decoder: PacketDecoder): AsyncGenerator<Timed> {
  try {
    const sink = new EncodedPacketSink(track);
    let packet = (seconds > 0 ? await sink.getPacket(seconds) : null) ?? await sink.getFirstPacket();
    while (packet) {
      const { channelData, sampleRate } = await decoder.decode(packet.data);
      const next = await sink.getNextPacket(packet);
      // The last packet is filled up with sound that is not part of the music.
      const length = next ? Infinity : Math.round(packet.duration * sampleRate);
      yield { channelData: channelData.map((side) => side.subarray(0, length)), sampleRate, seconds: packet.timestamp };
      packet = next;
    }
  } finally {
    decoder.free();
  }
}

/** Mono goes to both sides at equal power, so that it is as loud as any meter finds the file itself. */
function toStereo([left, right]: readonly Float32Array[], from: number): Stereo {
  if (right) return { left: left.subarray(from), right: right.subarray(from) };
  const side = left.subarray(from).map((sample) => sample * Math.SQRT1_2);
  return { left: side, right: side.slice() };
}

/** A track's sound at `outputRate`, from exactly `firstFrame` to its end. Without a decoder the track must be PCM. */
export async function* readTrack(
  track: InputAudioTrack,
  openDecoder: (() => Promise<PacketDecoder>) | undefined,
  firstFrame: number,
  outputRate: number,
): AsyncGenerator<Stereo> {
  const from = Math.max(0, firstFrame / outputRate - RUN_UP_SECONDS);
  let resampler: Resampler | undefined;
  let started = false;
  const pieces = openDecoder ? packetsFrom(track, from, await openDecoder()) : pcmFrom(track, from);
  for await (const { channelData, sampleRate, seconds } of pieces) {
    const length = channelData[0]?.length ?? 0;
    if (length === 0) continue;
    if (sampleRate !== outputRate) resampler ??= new Resampler(sampleRate, outputRate, firstFrame);
    // Packets' times place the start. From there on the frames are simply counted.
    const early = started ? 0 : (resampler?.nextInput ?? firstFrame) - Math.round(seconds * sampleRate);
    if (early >= length) continue;
    started = true;
    // A first packet that only primes the decoder leaves a gap.
    const gap = new Float32Array(Math.min(sampleRate, Math.max(0, -early)));
    for (const stereo of [{ left: gap, right: gap }, toStereo(channelData, Math.max(0, early))]) {
      yield resampler ? resampler.push(stereo) : stereo;
    }
  }
  if (resampler) yield resampler.finish();
}
