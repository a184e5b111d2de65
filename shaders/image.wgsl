// A picture that already has its final size and colours, copied pixel for pixel.

// Where its top left is, and then its opacity.
@group(1) @binding(0) var<uniform> origin: vec3f;
@group(1) @binding(1) var picture: texture_2d<f32>;

@vertex
fn vertex_main(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  return clip_position(origin.xy + corner_of(vertex) * vec2f(textureDimensions(picture)));
}

@fragment
fn fragment_main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return premultiply(textureLoad(picture, vec2i(position.xy - origin.xy), 0)) * origin.z;
}
