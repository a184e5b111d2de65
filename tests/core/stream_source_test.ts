import assert from "node:assert/strict";
import { StreamRing } from "../../core/audio/stream_ring.ts";
import { StreamSource } from "../../core/audio/stream_source.ts";
import { DEFAULT_SETTINGS } from "../../core/settings/table.ts";

Deno.test("a stream waits for a second of sound before it starts, and then plays it down to the last block", () => {
  const ring = new StreamRing();
  const source = new StreamSource(ring, 60, DEFAULT_SETTINGS, 8000);
  const slot = new Float32Array(1000);
  source.seek(0);
  for (let written = 0; written < 8; written++) {
    assert.equal(source.isReady(256), false);
    ring.write(ring.generation, { left: slot, right: slot });
  }
  for (let read = 0; read < 8; read++) {
    assert.equal(source.isReady(256), true);
    assert.equal(source.read(slot, slot, 0, 1000), 1000);
  }
  assert.equal(source.isReady(256), false);
});
