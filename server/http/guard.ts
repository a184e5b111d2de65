import type { MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { secureHeaders } from "hono/secure-headers";

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const SELF = ["'self'"];
const NONE = ["'none'"];

/**
 * Keeps other web pages from driving the show. A foreign Host is a name that was pointed at this machine, and a
 * foreign Origin is another site's script. Programs such as curl send no Origin.
 */
export const refuseForeignPages: MiddlewareHandler = async (c, next) => {
  const host = c.req.header("host") ?? "";
  const origin = c.req.header("origin");
  if (!LOOPBACK_HOST.test(host)) throw new HTTPException(403, { message: "the Host header is not this machine" });
  if (origin !== undefined && origin !== `http://${host}`) {
    throw new HTTPException(403, { message: "requests from other sites are refused" });
  }
  await next();
};

/** Lets the page load only our own files, and isolates it so that it may share memory with its worklet. */
export const pageHeaders: MiddlewareHandler = secureHeaders({
  crossOriginEmbedderPolicy: "require-corp",
  strictTransportSecurity: false,
  // With "no-referrer", browsers would send our own page's Origin as "null".
  referrerPolicy: "same-origin",
  xFrameOptions: "DENY",
  contentSecurityPolicy: {
    defaultSrc: NONE,
    scriptSrc: [...SELF, "'wasm-unsafe-eval'"],
    styleSrc: SELF,
    fontSrc: SELF,
    connectSrc: SELF,
    workerSrc: SELF,
    imgSrc: [...SELF, "blob:", "data:"],
    mediaSrc: SELF,
    baseUri: NONE,
    formAction: NONE,
    frameAncestors: NONE,
  },
});
