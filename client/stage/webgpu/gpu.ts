import common from "../../../shaders/common.wgsl" with { type: "text" };

// TypeScript's DOM library has WebGPU's interfaces but not its flags.
declare const GPUBufferUsage: Readonly<Record<BufferRole | "COPY_DST", number>>;
declare const GPUTextureUsage: Readonly<Record<"TEXTURE_BINDING" | "COPY_DST", number>>;
declare const GPUShaderStage: Readonly<Record<"VERTEX" | "FRAGMENT", number>>;

type BufferRole = "VERTEX" | "UNIFORM" | "STORAGE";
type BindingKind = "uniform" | "storage" | "texture";

/** Vertices in the two triangles of a rectangle. */
export const QUAD_VERTICES = 6;

const SOURCE_OVER: GPUBlendComponent = { srcFactor: "one", dstFactor: "one-minus-src-alpha" };

/** What `Gpu.pipeline` needs to know. */
export interface PipelineRecipe {
  readonly label: string;
  /** WGSL with one vertex and one fragment entry point. It may use all of `common.wgsl`. */
  readonly code: string;
  /** The shader's group 1, if it has one. */
  readonly bindings?: GPUBindGroupLayout;
  /** Values for the vertex stage's `override` declarations. */
  readonly constants?: Record<string, number>;
  /** The formats of an instance's attributes, packed in the order of their locations, each with its size in bytes. */
  readonly instance?: readonly (readonly [GPUVertexFormat, number])[];
}

/** A device, with the set-up that all of the stage's pipelines share. Everything that it makes is labelled. */
export class Gpu {
  readonly device: GPUDevice;
  readonly format: GPUTextureFormat = navigator.gpu.getPreferredCanvasFormat();
  readonly #screenLayout: GPUBindGroupLayout;
  readonly #screen: GPUBuffer;
  readonly #screenGroup: GPUBindGroup;

  constructor(device: GPUDevice) {
    this.device = device;
    this.#screenLayout = this.layout("screen", ["uniform"]);
    this.#screen = this.buffer("screen", "UNIFORM", 8);
    this.#screenGroup = this.group("screen", this.#screenLayout, [this.#screen]);
  }

  /** Gives a pass the group 0 that `common.wgsl` declares. */
  bindScreen(pass: GPURenderPassEncoder, width: number, height: number): void {
    this.write(this.#screen, Float32Array.of(width, height));
    pass.setBindGroup(0, this.#screenGroup);
  }

  /** A pipeline that blends triangles over the canvas. */
  pipeline({ label, code, bindings, constants, instance = [] }: PipelineRecipe): Promise<GPURenderPipeline> {
    const module = this.device.createShaderModule({ label, code: `${common}\n${code}` });
    let arrayStride = 0;
    const attributes = instance.map(([format, bytes], shaderLocation) => {
      arrayStride += bytes;
      return { format, shaderLocation, offset: arrayStride - bytes };
    });
    const bindGroupLayouts = bindings ? [this.#screenLayout, bindings] : [this.#screenLayout];
    return this.device.createRenderPipelineAsync({
      label,
      layout: this.device.createPipelineLayout({ label, bindGroupLayouts }),
      vertex: {
        module,
        constants,
        buffers: arrayStride > 0 ? [{ arrayStride, stepMode: "instance", attributes }] : [],
      },
      fragment: { module, targets: [{ format: this.format, blend: { color: SOURCE_OVER, alpha: SOURCE_OVER } }] },
    });
  }

  /** The layout of a group whose bindings are numbered in the order given. */
  layout(label: string, kinds: readonly BindingKind[]): GPUBindGroupLayout {
    const entries = kinds.map((kind, binding): GPUBindGroupLayoutEntry => {
      const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
      if (kind === "texture") return { binding, visibility, texture: {} };
      return { binding, visibility, buffer: { type: kind === "storage" ? "read-only-storage" : kind } };
    });
    return this.device.createBindGroupLayout({ label, entries });
  }

  /** A group whose bindings are numbered in the order given. */
  group(label: string, layout: GPUBindGroupLayout, resources: readonly (GPUBuffer | GPUTexture)[]): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({
      binding,
      resource: "createView" in resource ? resource.createView({ label }) : { buffer: resource },
    }));
    return this.device.createBindGroup({ label, layout, entries });
  }

  /** A buffer of that many bytes, or with those contents. */
  buffer(label: string, role: BufferRole, contents: number | ArrayBufferView<ArrayBuffer>): GPUBuffer {
    const size = typeof contents === "number" ? contents : contents.byteLength;
    const buffer = this.device.createBuffer({ label, size, usage: GPUBufferUsage[role] | GPUBufferUsage.COPY_DST });
    if (typeof contents !== "number") this.write(buffer, contents);
    return buffer;
  }

  write(buffer: GPUBuffer, contents: ArrayBufferView<ArrayBuffer>): void {
    this.device.queue.writeBuffer(buffer, 0, contents);
  }

  /** A texture with an image's pixels, their alpha still straight. */
  texture(label: string, { data, width, height }: ImageData): GPUTexture {
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const texture = this.device.createTexture({ label, size: [width, height], format: "rgba8unorm", usage });
    this.device.queue.writeTexture({ texture }, data, { bytesPerRow: 4 * width }, [width, height]);
    return texture;
  }
}
