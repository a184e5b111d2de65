// Put after a backdrop's own text, so that the compiler's line numbers are those of its file. That text defines:
//   fn backdrop(uv: vec2f) -> vec4f
// docs/scenes.md describes this block to those who write one, so its names are public.

struct Show {
  resolution: vec2f,
  time: f32,
  fade: f32,
  level: f32,
  bass: f32,
  middle: f32,
  treble: f32,
  order: f32,
  row: f32,
  row_time: f32,
  is_light: f32,
  background: vec3f,
  line_color: vec3f,
  highlight_color: vec3f,
  low_color: vec3f,
  middle_color: vec3f,
  high_color: vec3f,
}

@group(1) @binding(0) var<uniform> show: Show;

@vertex
fn compodeck_vertex(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return vec4f(f32(vertex & 1u) * 4.0 - 1.0, f32(vertex >> 1u) * 4.0 - 1.0, 0.0, 1.0);
}

@fragment
fn compodeck_fragment(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let colour = clamp(backdrop(position.xy / show.resolution), vec4f(0.0), vec4f(1.0));
  return vec4f(colour.rgb * colour.a, colour.a);
}
