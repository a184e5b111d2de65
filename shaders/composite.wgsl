// Stretches a premultiplied texture over the screen, with its bloom if it has any.

struct Composite {
  // The share of the texture that shows, around its middle.
  crop: vec2f,
  alpha: f32,
  bloom_strength: f32,
  // 1 on a light background, where bloom spreads like ink.
  ink: f32,
}

@group(1) @binding(0) var<uniform> composite: Composite;
@group(1) @binding(1) var smoothly: sampler;
@group(1) @binding(2) var picture: texture_2d<f32>;
@group(1) @binding(3) var bloom: texture_2d<f32>;

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return clip_position(corner_of(vertex) * screen);
}

@fragment
fn fragment_main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let uv = (position.xy / screen - 0.5) * composite.crop + 0.5;
  let colour = textureSampleLevel(picture, smoothly, uv, 0.0);
  // A projector shows every step of a dark gradient, unless noise breaks it up.
  let noise = fract(dot(position.xy, vec2f(0.7548777, 0.5698403))) - 0.5;
  let blurred = textureSampleLevel(bloom, smoothly, uv, 0.0) * composite.bloom_strength;
  let halo = saturate(blurred + noise * min(blurred, vec4f(1.0 / 255.0)));
  let lit = vec4f(colour.rgb + halo.rgb * (1.0 - colour.rgb), colour.a);
  let inked = colour + 0.3 * halo * (1.0 - colour.a);
  return mix(lit, inked, composite.ink) * composite.alpha;
}
