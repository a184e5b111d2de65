// A block of text. Scrolling and fading change only `placement`.

// Each instance is a run of this many glyphs. Software adapters pay for an instance as for a whole draw call.
override glyphs_per_instance: u32;
// Instances from this one on are the same runs again, at the opacity `dimmed`.
override first_dimmed_instance: u32;
override dimmed: f32;

struct Placement {
  origin: vec2f,
  alpha: f32,
  // Screen pixels for each atlas pixel.
  scale: f32,
  falloff_top: f32,
  falloff_reach: f32,
  falloff_amount: f32,
  falloff_shape: f32,
  // The glyphs in view: the first, and the one after the last.
  first: u32,
  end: u32,
}

struct Glyph {
  cell: vec2u,
  character: u32,
  colour: u32,
}

struct Sprite {
  origin: vec2i,
  size: vec2i,
  offset: vec2i,
}

@group(1) @binding(0) var<uniform> placement: Placement;
@group(1) @binding(1) var<storage> glyphs: array<Glyph>;
@group(1) @binding(2) var<storage> sprites: array<Sprite>;
@group(1) @binding(3) var atlas: texture_2d<f32>;

struct Fragment {
  @builtin(position) position: vec4f,
  @location(0) texel: vec2f,
  @location(1) @interpolate(flat) colour: vec4f,
}

// `lineAlpha` in layers.ts has the same formula.
fn line_alpha(top: f32) -> f32 {
  let away = saturate(abs(top - placement.falloff_top) / placement.falloff_reach);
  // pow is undefined at zero.
  let dimming = select(0.0, pow(away, placement.falloff_shape), away > 0.0);
  return placement.alpha * saturate(1.0 - placement.falloff_amount * dimming);
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32) -> Fragment {
  let index = placement.first + instance % first_dimmed_instance * glyphs_per_instance + vertex / 6u;
  if index >= placement.end {
    return Fragment();
  }
  let glyph = glyphs[index];
  let colour = unpack4x8unorm(glyph.colour);
  let sprite = sprites[glyph.character];
  let in_sprite = corner_of(vertex) * vec2f(sprite.size);
  let cell = vec2f(glyph.cell);
  return Fragment(
    clip_position(placement.origin + cell + (vec2f(sprite.offset) + in_sprite) * placement.scale),
    vec2f(sprite.origin) + in_sprite,
    vec4f(colour.rgb, colour.a * line_alpha(cell.y) * select(1.0, dimmed, instance >= first_dimmed_instance)),
  );
}

@fragment
fn fragment_main(fragment: Fragment) -> @location(0) vec4f {
  return premultiply(textureLoad(atlas, vec2i(fragment.texel), 0) * fragment.colour);
}
