import { entryFor } from "../entry.ts";
import { WUHU_REUPLOAD } from "./wuhu.ts";

/** The extensions that libopenmpt lists. Written out so that listing a folder need not start the decoder. */
export const MODULE_EXTENSIONS: ReadonlySet<string> = new Set(
  ("mptm mod s3m xm it 667 669 amf ams c67 cba dbm digi dmf dsm dsym dtm etx far fc fc13 fc14 fmt fst ftm imf ims " +
    "ice j2b m15 mdl med mms mt2 mtm mus nst okt plm psm pt36 ptm puma rtm sfx sfx2 smod st26 stk stm stx stp " +
    "symmod tcb gmc gtk gt2 ult unic wow xmf gdm mo3 oxm umx xpk ppm mmcmp").split(" "),
);

const STREAM_EXTENSIONS = ["wav", "flac", "mp3", "ogg", "oga", "opus", "aac", "m4a"];

const ARCHIVE_EXTENSIONS = ["zip", "mdz", "xmz", "itz", "s3z", "mptmz", "gz", "mdgz", "xmgz", "itgz", "s3gz"];

/** These are entries too, so that the stage and the check say why they do not play. */
const UNSUPPORTED_ARCHIVE_EXTENSIONS = ["rar", "lha", "lzh", "lzx", "7z"];

/** What a sidecar adds to the name of its entry. */
export const SIDECAR_SUFFIX = ".tm";

/** A name's extension in lower case and without the dot, or "". */
export function extensionOf(name: string): string {
  return /\.([^./]+)$/.exec(name)?.[1].toLowerCase() ?? "";
}

export function isSidecar(name: string): boolean {
  return name.toLowerCase().endsWith(SIDECAR_SUFFIX);
}

/** The entry that a sidecar's path stands for. Any other path stands for itself. */
export function withoutSidecarSuffix(path: string): string {
  return isSidecar(path) ? path.slice(0, -SIDECAR_SUFFIX.length) : path;
}

/** Whether a file's name, without its folder, makes it a module. */
export function isModuleName(name: string): boolean {
  if (name.startsWith(".") || isSidecar(name) || isStreamName(name)) return false;
  return MODULE_EXTENSIONS.has(extensionOf(name)) || /^mod\./i.test(entryFor(name.replace(WUHU_REUPLOAD, "")).name);
}

/** Whether a file's name makes it recorded audio. `mod.ogg` is that, whatever its prefix says. */
export function isStreamName(name: string): boolean {
  return !name.startsWith(".") && STREAM_EXTENSIONS.includes(extensionOf(name));
}

export function isSupportedArchiveName(name: string): boolean {
  return !name.startsWith(".") && ARCHIVE_EXTENSIONS.includes(extensionOf(name));
}

/** Whether a file's name, without its folder, can give it a place in the running order. */
export function isEntryName(name: string): boolean {
  if (isModuleName(name) || isStreamName(name) || isSupportedArchiveName(name)) return true;
  return !name.startsWith(".") && UNSUPPORTED_ARCHIVE_EXTENSIONS.includes(extensionOf(name));
}
