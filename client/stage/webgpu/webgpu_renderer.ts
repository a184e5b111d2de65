import { channelOf } from "../colour.ts";
import type { Frame, Layer } from "../layers.ts";
import type { Renderer } from "../renderer.ts";
import { BoxPainter } from "./box_painter.ts";
import { Gpu } from "./gpu.ts";
import { ImagePainter } from "./image_painter.ts";
import { TextPainter } from "./text_painter.ts";

type Painters = readonly [BoxPainter, TextPainter, ImagePainter];

/** Draws with WebGPU. It belongs to one device: when that is lost, so is the renderer. */
export class WebGpuRenderer implements Renderer {
  readonly kind = "webgpu";
  readonly canvas: HTMLCanvasElement = document.createElement("canvas");
  readonly #gpu: Gpu;
  readonly #context: GPUCanvasContext;
  readonly #boxes: BoxPainter;
  readonly #text: TextPainter;
  readonly #images: ImagePainter;

  private constructor(gpu: Gpu, painters: Painters) {
    this.#gpu = gpu;
    [this.#boxes, this.#text, this.#images] = painters;
    const context = this.canvas.getContext("webgpu") as GPUCanvasContext | null;
    if (!context) throw new Error("The browser refused a WebGPU canvas.");
    context.configure({ device: gpu.device, format: gpu.format, alphaMode: "opaque" });
    this.#context = context;
  }

  /** A renderer on a new device, or none if the browser has no adapter. Rejects if the device is unusable. */
  static async create(): Promise<WebGpuRenderer | undefined> {
    const adapter = await navigator.gpu?.requestAdapter();
    if (!adapter) return undefined;
    const device = await adapter.requestDevice({ label: "stage" });
    device.addEventListener("uncapturederror", ({ error }) => console.error(`WebGPU: ${error.message}`));
    const gpu = new Gpu(device);
    const painters = await Promise.all([BoxPainter.create(gpu), TextPainter.create(gpu), ImagePainter.create(gpu)]);
    return new WebGpuRenderer(gpu, painters);
  }

  /** Resolves when the device stops working. */
  get lost(): Promise<GPUDeviceLostInfo> {
    return this.#gpu.device.lost;
  }

  draw({ background, scene, front }: Frame): void {
    const { device } = this.#gpu;
    const layers = [...scene, ...front];
    const clearValue = [...[0, 1, 2].map((channel) => channelOf(background, channel) / 255), 1];
    const view = this.#context.getCurrentTexture().createView({ label: "stage" });
    const encoder = device.createCommandEncoder({ label: "frame" });
    const pass = encoder.beginRenderPass({
      label: "frame",
      colorAttachments: [{ view, clearValue, loadOp: "clear", storeOp: "store" }],
    });
    this.#gpu.bindScreen(pass, this.canvas.width, this.canvas.height);
    this.#boxes.beginFrame(layers.reduce((sum, layer) => sum + (layer.kind === "boxes" ? layer.boxes.length : 0), 0));
    for (const layer of layers) this.#drawLayer(pass, layer);
    pass.end();
    this.#boxes.upload();
    device.queue.submit([encoder.finish()]);
    for (const cache of [...this.#text.caches, this.#images.cache]) cache.sweep();
  }

  forget(): void {
    for (const cache of [...this.#text.caches, this.#images.cache]) cache.clear();
  }

  #drawLayer(pass: GPURenderPassEncoder, layer: Layer): void {
    if (layer.kind === "text") return this.#text.draw(pass, layer);
    pass.setScissorRect(0, 0, this.canvas.width, this.canvas.height);
    if (layer.kind === "boxes") this.#boxes.draw(pass, layer);
    else this.#images.draw(pass, layer);
  }
}
