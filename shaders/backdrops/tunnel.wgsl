// A flight down a winding tunnel of lit panels. It stays dim, since a scene has to read over it.

fn backdrop(uv: vec2f) -> vec4f {
  let time = show.time;
  let view = (uv - 0.5) * show.resolution / show.resolution.y;
  // What is far away swings furthest, which bends the tunnel.
  let bend = vec2f(sin(time * 0.23), cos(time * 0.17) * 0.6) * 0.16;
  let at = view - bend * exp(-2.5 * length(view - bend));
  let radius = max(length(at), 1e-3);
  let depth = 1.0 / radius;
  let along = depth * 1.3 + time * 1.1;
  let around = (atan2(at.y, at.x) / 6.2831853 + 0.012 * depth * sin(time * 0.11) + time * 0.008) * 18.0;

  let from_seam = 0.5 - abs(fract(vec2f(around, along)) - 0.5);
  let blur = vec2f(3.0 * depth, 1.3 * depth * depth) * 1.5 / show.resolution.y;
  let panel = smoothstep(vec2f(0.035), 0.035 + blur, from_seam);
  let hoop = exp(-from_seam.y * 16.0);
  let shimmer = 0.5 + 0.5 * sin(floor(around) * 2.4434610 + floor(along) * 1.9 + time * 0.7);
  let lit = panel.x * panel.y * (0.05 + pow(shimmer, 6.0) * (0.06 + 0.15 * show.middle));

  let fog = smoothstep(0.03, 0.5, radius);
  let tint = mix(show.low_color, show.high_color, 0.5 + 0.5 * sin(along * 0.35));
  var colour = mix(show.background, mix(show.line_color, tint, shimmer), lit * fog);
  colour = mix(colour, tint, hoop * fog * (0.1 + 0.2 * show.bass));
  colour = mix(colour, show.low_color, exp(-radius * 9.0) * (0.1 + 0.2 * show.level));
  return vec4f(colour, 1.0);
}
