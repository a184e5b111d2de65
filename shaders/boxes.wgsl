// Rectangles with round corners and gradients, one instance each.

struct Box {
  @location(0) rect: vec4f,
  @location(1) radius: f32,
  @location(2) sideways: f32,
  @location(3) alpha: f32,
  @location(4) start_colour: vec4f,
  @location(5) end_colour: vec4f,
}

struct Fragment {
  @builtin(position) position: vec4f,
  @location(0) colour: vec4f,
  @location(1) from_centre: vec2f,
  @location(2) @interpolate(flat) half_size: vec2f,
  @location(3) @interpolate(flat) radius: f32,
}

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32, box: Box) -> Fragment {
  let corner = corner_of(vertex);
  let size = box.rect.zw;
  let colour = mix(box.start_colour, box.end_colour, mix(corner.y, corner.x, box.sideways));
  return Fragment(
    clip_position(box.rect.xy + corner * size),
    vec4f(colour.rgb, colour.a * box.alpha),
    (corner - 0.5) * size,
    size / 2.0,
    box.radius,
  );
}

@fragment
fn fragment_main(fragment: Fragment) -> @location(0) vec4f {
  // Straight edges lie on whole pixels, so only the corners need smoothing.
  let past_arc_centre = abs(fragment.from_centre) - fragment.half_size + fragment.radius;
  let arc_coverage = saturate(fragment.radius - length(past_arc_centre) + 0.5);
  return premultiply(fragment.colour) * select(1.0, arc_coverage, all(past_arc_centre > vec2f(0.0)));
}
