// Put in front of every other shader.

// The size of the target in pixels.
@group(0) @binding(0) var<uniform> screen: vec2f;

// A corner of the unit square, which every six vertices cover with two triangles.
fn corner_of(vertex: u32) -> vec2f {
  let corner = vertex % 3u + vertex / 3u % 2u;
  return vec2f(f32(corner & 1u), f32(corner >> 1u));
}

fn clip_position(pixel: vec2f) -> vec4f {
  return vec4f((pixel / screen * 2.0 - 1.0) * vec2f(1.0, -1.0), 0.0, 1.0);
}

fn premultiply(colour: vec4f) -> vec4f {
  return vec4f(colour.rgb * colour.a, colour.a);
}
