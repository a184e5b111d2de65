import { RecentMap } from "../../core/recent_map.ts";
import type { MediaKey, MediaVersions } from "../../core/show/entry_details.ts";
import { request } from "../server_api.ts";
import type { StageImages } from "../stage/view.ts";

/** Both pictures of this entry and of the next. */
const KEPT_IMAGES = 4;

const decoded = new RecentMap<string, Promise<ImageBitmap | undefined>>(KEPT_IMAGES);

function load(file: string | undefined, key: MediaKey, version: string | undefined): Promise<ImageBitmap | undefined> {
  if (version === undefined) return Promise.resolve(undefined);
  const image = decoded.get(version) ?? request("/internal/settings/media", { file, key })
    .then(async (response) => await createImageBitmap(await response.blob()))
    .catch((error) => {
      console.warn(`The ${key} could not be shown: ${error}`);
      decoded.delete(version);
      return undefined;
    });
  decoded.set(version, image);
  return image;
}

/** The pictures that an entry's settings name. One that fails is left out: the show goes on without it. */
export async function loadImages(file: string | undefined, versions: MediaVersions): Promise<StageImages> {
  const [logo, background] = await Promise.all([
    load(file, "logo", versions.logo),
    load(file, "background image", versions["background image"]),
  ]);
  return { logo, background };
}
