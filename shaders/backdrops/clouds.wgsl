// Slow clouds that the music lights from within. They stay dim, since a scene has to read over them.

fn random(cell: vec2f) -> f32 {
  let mixed = vec2u(vec2i(cell)) * vec2u(0x27d4eb2fu, 0x165667b1u);
  let bits = (mixed.x ^ mixed.y ^ (mixed.y >> 13u)) * 0x9e3779b1u;
  return f32(bits >> 8u) / 16777216.0;
}

fn noise(at: vec2f) -> f32 {
  let cell = floor(at);
  let share = smoothstep(vec2f(0.0), vec2f(1.0), at - cell);
  let above = mix(random(cell), random(cell + vec2f(1.0, 0.0)), share.x);
  return mix(above, mix(random(cell + vec2f(0.0, 1.0)), random(cell + 1.0), share.x), share.y);
}

fn billows(start: vec2f, octaves: i32) -> f32 {
  var at = start;
  var sum = 0.0;
  var weight = 0.5;
  for (var octave = 0; octave < octaves; octave++) {
    sum += weight * noise(at);
    at = mat2x2f(1.7, 1.1, -1.1, 1.7) * at + show.time * 0.03;
    weight *= 0.52;
  }
  return sum;
}

fn backdrop(uv: vec2f) -> vec4f {
  let at = (uv - 0.5) * show.resolution / show.resolution.y * 2.2 + vec2f(show.time * 0.04, 0.0);
  let swirl = vec2f(billows(at + 11.0, 2), billows(at - 23.0, 2));
  let density = billows(at + 2.0 * swirl, 5);
  var colour = mix(show.background, show.line_color, 0.27 * smoothstep(0.3, 0.85, density));
  let thick = smoothstep(0.42, 0.8, density);
  colour = mix(colour, show.low_color, thick * smoothstep(0.25, 0.6, swirl.x) * (0.12 + 0.2 * show.bass));
  colour = mix(colour, show.high_color, thick * smoothstep(0.3, 0.65, swirl.y) * (0.07 + 0.16 * show.treble));
  return vec4f(colour, 1.0);
}
