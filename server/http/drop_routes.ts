import { Hono } from "hono";
import { formatBytes, MAX_BYTES } from "../../core/limits.ts";
import { FileError } from "../files/file_error.ts";
import { MemoryFolder } from "../files/memory_folder.ts";
import { Library } from "../library/library.ts";
import type { ShowContext } from "../show_context.ts";
import { FileQuery, limitBody, readQuery } from "./input.ts";

/** Takes dropped files into memory, one by one, and then opens them like a folder. */
export function dropRoutes(show: ShowContext): Hono {
  const emptyFolder = (): MemoryFolder => new MemoryFolder("dropped files");
  let arriving = emptyFolder();
  return new Hono()
    .post("/begin", (c) => {
      arriving = emptyFolder();
      return c.json({});
    })
    .post("/file", limitBody(MAX_BYTES.module), async (c) => {
      const { file } = readQuery(c, FileQuery);
      const bytes = new Uint8Array(await c.req.arrayBuffer());
      if (arriving.totalBytes + bytes.length > MAX_BYTES.drop) {
        arriving = emptyFolder();
        throw new FileError("too-big", `the drop is over the limit of ${formatBytes(MAX_BYTES.drop)}`);
      }
      await arriving.write(file, bytes);
      return c.json({});
    })
    .post("/open", async (c) => {
      const library = new Library(arriving, show.library.store);
      arriving = emptyFolder();
      const [first] = await library.selection();
      if (!first) throw new FileError("missing", "there is nothing to play in what was dropped");
      show.library = library;
      return c.json(first);
    });
}
