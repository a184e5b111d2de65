import { compareNames } from "./compare_names.ts";

/** The Wuhu party system exports each entry in a folder such as `001`. */
export const WUHU_FOLDER = /^\d{3}$/;

/** What Wuhu puts before the name of an upload that follows an earlier one. */
export const WUHU_REUPLOAD = /^\d{4}(?:_\d\d){5}_(?=.)/s;

/** The last upload among the files of one entry's folder. The first has no time in its name. */
export function newestUpload(names: readonly string[]): string | undefined {
  const uploadTime = (name: string): string => WUHU_REUPLOAD.exec(name)?.[0] ?? "";
  return names.toSorted((a, b) => compareNames(uploadTime(b), uploadTime(a)) || compareNames(a, b))[0];
}
