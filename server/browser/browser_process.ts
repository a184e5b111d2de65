import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { LaunchPlan } from "./launch_plan.ts";

const CLOSING_PATIENCE_MS = 3000;

/** A browser that we started. */
export class BrowserProcess {
  readonly ended: Promise<Deno.CommandStatus>;
  readonly #child: Deno.ChildProcess;

  private constructor(child: Deno.ChildProcess) {
    this.#child = child;
    this.ended = child.status;
  }

  /** Throws if the program cannot be run. */
  static async start({ program, args, profileFiles = {} }: LaunchPlan, profileFolder: string): Promise<BrowserProcess> {
    for (const [name, text] of Object.entries(profileFiles)) {
      const path = join(profileFolder, name);
      await Deno.mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await Deno.writeTextFile(path, text);
    }
    const command = new Deno.Command(program, { args: [...args], stdin: "null", stdout: "null", stderr: "null" });
    return new BrowserProcess(command.spawn());
  }

  /** Asks the browser to close, and kills it if it does not. */
  async close(): Promise<void> {
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      try {
        this.#child.kill(signal);
      } catch {
        // It has ended already.
        return;
      }
      if (await Promise.race([this.ended, delay(CLOSING_PATIENCE_MS, undefined, { ref: false })])) return;
    }
  }
}
