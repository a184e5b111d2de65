// Lamps and the light that they throw. A place is a centre and the size of a cell, in pixels.

// detail: how far it is switched on (0 is only an outline), and 1 if a note starts there.
const LAMP = OWN;
// detail: its age, from 0 to 1.
const FLARE = OWN + 1;
// The playhead. place: its top, the width of a cell, and its height.
const BEAM = OWN + 2;

// In cells.
const FLARE_REACH = 2.1;

fn flare_radius(mark: Mark) -> f32 {
  return FLARE_REACH * max(sqrt(mark.place.z * mark.place.w), 0.03 * screen.y);
}

fn place(mark: Mark, corner: vec2f) -> Placed {
  var at = (corner - 0.5) * mark.place.zw;
  if i32(mark.shape) == FLARE {
    at = (corner - 0.5) * 2.0 * flare_radius(mark);
  } else if i32(mark.shape) == BEAM {
    at = vec2f((corner.x - 0.9) * 3.0 * mark.place.z, corner.y * mark.place.w + (corner.y - 0.5) * 0.05 * screen.y);
  }
  return Placed(clip_position(mark.place.xy + at), at);
}

fn shade_lamp(mark: Mark, at: vec2f, blur: f32) -> vec4f {
  let side = min(mark.place.z, mark.place.w);
  let half_size = mark.place.zw / 2.0 - 0.09 * side;
  let outside = outside_box(at, half_size, 0.17 * side);
  let rim = stroke(outside + 0.03 * side, 0.05 * side, blur);
  let from_centre = at / half_size;
  let bulb = saturate(1.0 - 0.45 * dot(from_centre, from_centre));
  let on = mark.detail.x;
  let is_note = mark.detail.y;
  let unlit = 0.5 - 0.2 * from_centre.y + mix(0.4, 2.0, is_note) * rim;
  let amount = mix(unlit, 0.55 + 0.75 * bulb + 0.4 * rim, on) * mark.alpha * inside(outside, blur);
  return paint(heated(mark.colour, mark.heat * (0.2 + bulb * bulb)), amount);
}

fn shade_flare(mark: Mark, at: vec2f, blur: f32) -> vec4f {
  let radius = flare_radius(mark);
  let left = 1.0 - mark.detail.x;
  let near = saturate(1.0 - length(at) / radius);
  let streak = exp(-abs(at.y) / (0.018 * radius)) * near * mark.heat;
  let grown = (1.0 - left * left * left) * 0.26 * radius;
  let side = min(mark.place.z, mark.place.w);
  let wave = stroke(outside_box(at, mark.place.zw * 0.41, 0.17 * side) - grown, 0.05 * side * left, blur);
  let light = (0.75 * near * near * near + 0.8 * wave * saturate(4.0 * near)) * left * left;
  return (glow(mark.colour, light) + glow(heated(mark.colour, 0.5), 0.9 * streak)) * mark.alpha;
}

fn shade(mark: Mark, at: vec2f, blur: vec2f) -> vec4f {
  if i32(mark.shape) == LAMP {
    return shade_lamp(mark, at, blur.x);
  }
  if i32(mark.shape) == FLARE {
    return shade_flare(mark, at, blur.x);
  }
  let ends = saturate(1.0 + min(at.y, mark.place.w - at.y) / (0.025 * screen.y));
  let wake = step(at.x, 0.0) * pow(saturate(1.0 + at.x / (2.7 * mark.place.z)), 3.0);
  return glow(mark.colour, ends * (0.07 * wake + 0.6 * stroke(at.x, 0.002 * screen.y, blur.x)));
}
