import type { Decoders } from "../../wasm/stream/packet_decoders.ts";

/** FAAD2 is under the GPL, so a checkout installs it from npm but releases leave it out. The stage does not need it. */
export const SERVER_DECODERS: Decoders = {
  async aac({ description }) {
    const faad = await import("@audio/decode-aac").catch(() => {
      throw new Error("the codec AAC plays on the stage, but this release cannot measure or render it; use a checkout");
    });
    // Without a description the packets carry their own ADTS headers.
    const decoder = await faad.decoder(description && { asc: description });
    return { decode: (packet) => decoder.decode(packet), free: () => decoder.free() };
  },
};
