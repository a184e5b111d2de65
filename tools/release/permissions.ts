import config from "../../deno.json" with { type: "json" };

/** The permissions of `deno task start`, as flags for a program that runs without deno.json. */
export const PERMISSION_FLAGS: readonly string[] = [
  "--no-prompt",
  ...Object.entries(config.permissions.program).map(([name, scope]) => {
    return Array.isArray(scope) ? `--allow-${name}=${scope.join()}` : `--allow-${name}`;
  }),
];
