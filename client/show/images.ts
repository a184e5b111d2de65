import { RecentMap } from "../../core/recent_map.ts";
import type { MediaKey, MediaVersions } from "../../core/show/entry_details.ts";
import { request } from "../server_api.ts";
import type { StageImages } from "../stage/view.ts";

/** The previous entry's, this one's and the next one's. */
const KEPT_VERSIONS = 3;

type Load<Value> = (file: string | undefined, versions: MediaVersions) => Promise<Value | undefined>;

/** Loads what one setting names, once for each version of the file. */
function loaderFor<Value>(
  key: MediaKey,
  decode: (blob: Blob) => Value | Promise<Value>,
  drop?: (value: Value) => void,
): Load<Value> {
  const loaded = new RecentMap<string, Promise<Value | undefined>>(KEPT_VERSIONS, async (dropped) => {
    const value = await dropped;
    if (value) drop?.(value);
  });
  return (file, { [key]: version }) => {
    if (version === undefined) return Promise.resolve(undefined);
    const value = loaded.get(version) ?? request("/internal/settings/media", { file, key })
      .then(async (response) => await decode(await response.blob()))
      .catch((error) => {
        console.warn(`The ${key} could not be loaded: ${error}`);
        loaded.delete(version);
        return undefined;
      });
    loaded.set(version, value);
    return value;
  };
}

const loadLogo = loaderFor("logo", (blob) => createImageBitmap(blob));
const loadBackground = loaderFor("background image", (blob) => createImageBitmap(blob));
const loadVideo = loaderFor("background video", URL.createObjectURL, URL.revokeObjectURL);
const loadShader = loaderFor("background shader", (blob) => blob.text());

/** The files that an entry's settings name. One that fails is left out: the show goes on without it. */
export async function loadImages(file: string | undefined, versions: MediaVersions): Promise<StageImages> {
  const [logo, background, video, shader] = await Promise.all([
    loadLogo(file, versions),
    loadBackground(file, versions),
    loadVideo(file, versions),
    loadShader(file, versions),
  ]);
  return { logo, background, video, shader };
}
