/** The port that the show is served on unless `--port` names another. */
export const DEFAULT_PORT = 8669;

const PORTS_TO_TRY = 20;

/** Where to listen. With `orNext`, a busy port gives way to the next free one. */
export interface Address {
  readonly hostname: string;
  readonly port: number;
  readonly orNext: boolean;
}

export function listen(
  handler: Deno.ServeHandler<Deno.NetAddr>,
  { hostname, port, orNext }: Address,
): Deno.HttpServer<Deno.NetAddr> {
  for (let candidate = port; candidate < port + (orNext ? PORTS_TO_TRY : 1); candidate++) {
    try {
      return Deno.serve({ hostname, port: candidate, onListen() {} }, handler);
    } catch (error) {
      if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    }
  }
  throw new Error(`port ${port} is in use by another program; choose another with --port, or --port 0 for any`);
}
