import { colour, decimal, flag, integer, length } from "../definition.ts";

export const SIDEBAR_SCROLLING = {
  "auto scroll enabled": flag(true, "Scroll a long sidebar while the song plays."),
  "max scroll duration": decimal(240, [0, 1000], "The sidebar reaches its end by this time.", "s"),
  "scroll delay": decimal(10, [0, 100], "Rest before the sidebar scrolls, and before the song's end.", "s"),
};

export const INFO_BAR = {
  "info enabled": flag(true, "Show the info bar."),
  "track number enabled": flag(true, "Show the track number."),
  "show time": flag(false, "Add the playing time to the details."),
  "hide file ext": flag(false, "Drop the extension, or the mod. prefix, from the file name."),
  "auto hide file name": flag(false, "Leave out the File line when there is a title or an artist."),
  "info margin X": length(16, [0, 100], "Space left and right in the info bar."),
  "info margin Y": length(8, [0, 100], "Space above and below in the info bar."),
  "info track text size": length(233, [1, 500], "Line height of the track number."),
  "info text size": length(48, [1, 200], "Line height of file, artist and title."),
  "info details text size": length(24, [1, 200], "Line height of the details."),
  "info line spacing": length(4, [-100, 100], "Extra space between the info bar's lines."),
  "info track padding X": length(24, [0, 100], "Space after the track number."),
  "info key padding X": length(8, [0, 100], "Space between a label and its value."),
  "info track color": colour("#ffc000", "The track number."),
  "info key color": colour("#ffff00c0", "The labels File, Artist and Title."),
  "info colon color": colour("#ffffff40", "The colon after a label."),
  "info value color": colour("#ffffff", "File name, artist and title."),
  "info details color": colour("#ffffffc0", "The details line."),
  "info shadow size": length(8, [0, 100], "Depth of the shadow under the info bar."),
};

export const PROGRESS_BAR = {
  "progress enabled": flag(true, "Show the progress bar."),
  "progress height": length(16, [0, 100], "Height of the progress bar."),
  "progress margin top": length(4, [0, 100], "Space above the progress bar."),
  "progress border size": length(2, [0, 100], "Thickness of the progress bar's outline."),
  "progress border padding": length(2, [0, 100], "Gap between the outline and the filling."),
  "progress border color": colour("#888888", "The progress bar's outline."),
  "progress outer color": colour("#222222", "The part not yet played."),
  "progress inner color": colour("#888888", "The part already played."),
};

export const SIDEBAR = {
  "meta enabled": flag(true, "Show the sidebar."),
  "meta show message": flag(true, "Put the song message in the sidebar."),
  "meta show instrument names": flag(true, "Put instrument names in the sidebar."),
  "meta show sample names": flag(true, "Put sample names in the sidebar."),
  "meta margin X": length(16, [0, 100], "Space left and right in the sidebar."),
  "meta margin Y": length(8, [0, 100], "Space above and below in the sidebar."),
  "meta text size": length(31, [1, 200], "Line height of the sidebar."),
  "meta message width": integer(
    32,
    [25, 80],
    "The message wraps here, or at the widest name if that is wider.",
    "characters",
  ),
  "meta section margin": length(32, [0, 100], "Space between the sidebar's sections."),
  "meta heading color": colour("#ffff00", "The sidebar's headings."),
  "meta text color": colour("#ffffff", "The message and the names."),
  "meta index color": colour("#00ff00c0", "Instrument and sample numbers."),
  "meta colon color": colour("#ffffff40", "The colon after a number."),
  "meta shadow size": length(8, [0, 100], "Depth of the shadow beside the sidebar."),
};
