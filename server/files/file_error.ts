import { messageOf } from "../../core/format.ts";
import { formatBytes } from "../../core/limits.ts";

/** Why a file could not be had. */
export type FileFault = "missing" | "unplugged" | "refused" | "too-big" | "failed";

/** A failure with a file. Its message is a reason for people, and leaves out the name: the audience may see it. */
export class FileError extends Error {
  readonly fault: FileFault;

  constructor(fault: FileFault, message: string) {
    super(message);
    this.fault = fault;
  }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EFBIG: "the disk takes no file of this size",
  EIO: "the disk does not answer",
  EISDIR: "it is a folder, not a file",
  ELOOP: "its link leads in a circle",
  ENAMETOOLONG: "its name is too long",
};

export function missingFile(): FileError {
  return new FileError("missing", "the file is not there; was it moved, or its disk removed?");
}

/** Throws if a file is past its limit. */
export function checkSize(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const howLarge = formatBytes(size) === formatBytes(maxBytes) ? "just" : `${formatBytes(size)},`;
  throw new FileError("too-big", `the file is ${howLarge} over the limit of ${formatBytes(maxBytes)}`);
}

/** Puts an error of the operating system into plain words. */
export function toFileError(error: unknown): FileError {
  if (error instanceof FileError) return error;
  if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return missingFile();
  const reason = REASONS[(error as { code?: string }).code ?? ""];
  // Deno ends its messages with the call and the path.
  return new FileError("failed", reason ?? messageOf(error).replace(/ \(os error.*/s, ""));
}

/** Runs file work and turns whatever it throws into a FileError. */
export async function withFileErrors<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw toFileError(error);
  }
}
