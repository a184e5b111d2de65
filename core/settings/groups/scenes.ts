import { SCENE_NAMES } from "../../scenes.ts";
import { choice, flag } from "../definition.ts";

export const SCENES = {
  "scene": choice("classic", SCENE_NAMES, "What is drawn behind the bars."),
  "scopes enabled": flag(false, "Add a strip of oscilloscopes to the classic scene."),
};
