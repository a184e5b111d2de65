// The steps of a wide blur: a picture is halved again and again, and then each size is blended into the one above.

@group(1) @binding(0) var smoothly: sampler;
@group(1) @binding(1) var source: texture_2d<f32>;

// How far apart the four samples lie, in pixels of the source.
override reach: f32;
// Whether to leave out what is faint, so that guides and panels do not turn to fog.
override bright_only: bool;

struct Fragment {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> Fragment {
  return Fragment(clip_position(corner_of(vertex) * screen), corner_of(vertex));
}

fn at(uv: vec2f) -> vec4f {
  return textureSampleLevel(source, smoothly, uv, 0.0);
}

@fragment
fn fragment_main(in: Fragment) -> @location(0) vec4f {
  let step = reach / vec2f(textureDimensions(source));
  let across = vec2f(step.x, -step.y);
  let mean = (at(in.uv + step) + at(in.uv - step) + at(in.uv + across) + at(in.uv - across)) / 4.0;
  let brightness = max(max(mean.r, mean.g), max(mean.b, mean.a));
  return mean * select(1.0, smoothstep(0.05, 0.65, brightness), bright_only);
}
