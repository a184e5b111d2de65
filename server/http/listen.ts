/** The port that the show is served on unless `--port` names another. */
export const DEFAULT_PORT = 8669;

const PORTS_TO_TRY = 20;

/** Listens on the port that was asked for, or on the first free one from the default up. */
export function listen(handler: Deno.ServeHandler<Deno.NetAddr>, port?: number): Deno.HttpServer<Deno.NetAddr> {
  const ports = port === undefined ? Array.from({ length: PORTS_TO_TRY }, (_, step) => DEFAULT_PORT + step) : [port];
  for (const candidate of ports) {
    try {
      return Deno.serve({ hostname: "127.0.0.1", port: candidate, onListen() {} }, handler);
    } catch (error) {
      if (!(error instanceof Deno.errors.AddrInUse)) throw error;
    }
  }
  throw new Error(`port ${ports[0]} is in use by another program; choose another with --port, or --port 0 for any`);
}
