import type { Command } from "../../core/show/commands.ts";

/** What carries out each command. A handler throws an error for people when it cannot. */
export type Handlers = {
  readonly [Type in Command["type"]]: (command: Extract<Command, { type: Type }>) => void | Promise<void>;
};
