import { type Charge, createAccountd, type Hold } from "../../gen/ts/index.js";
import { AccountdError } from "./errors.js";
import { couldBeKey, isVisibleASCII, keyFromHeaders, type NodeRequest } from "./key.js";
import { Metering, type Rule } from "./metering.js";
import { type Answer, failClosed, type Grant, type HeaderValues, rateLimitHeaders, refuse } from "./verdict.js";

/** What a guard uses of a node:http, Connect or Express response. */
export interface NodeResponse {
  statusCode: number;
  readonly headersSent: boolean;
  setHeader(name: string, value: string): unknown;
  end(body: string): unknown;
}

/** Annotate the parameter of `key` or `onError` with your framework's request type, and `Req` follows. */
export interface GuardOptions<Req> {
  /** Where accountd is, such as `http://127.0.0.1:8080`. */
  baseUrl: string;
  /** accountd's `ACCOUNTD_SERVICE_TOKEN`. `undefined` throws, so `process.env` can be passed as it is. */
  serviceToken: string | undefined;
  /** Bounds a call to accountd together with its retry. The default is 5000. */
  timeoutMs?: number;
  /** Finds the caller's API key. The default is {@link keyFromHeaders}. */
  key?: (request: Req) => string | null | undefined;
  /** Is told why a request gets a 503. The error holds neither the key nor the service token. The default logs it. */
  onError?: (error: unknown, request: Req) => void;
  /** Stands in for the global `fetch`. */
  fetch?: (request: Request) => Promise<Response>;
}

/**
 * A fixed rule, or one for each request. If the function throws, or accountd refuses its rule for an unknown meter
 * or a negative amount, the caller gets a 503, so check their input first.
 */
export type RuleFor<Req> = Rule | ((request: Req) => Rule | Promise<Rule>);

/** Verifies and charges API keys. A handler behind it can call {@link grantOf}. */
export interface Guard<Req = NodeRequest | Request> {
  /** Middleware for node:http, Connect and Express. It calls `next` only for a request that has been charged. */
  require<R extends Extract<Req, NodeRequest>>(
    rule?: RuleFor<R>,
  ): (request: R, response: NodeResponse, next: () => unknown) => Promise<void>;

  /** The same around a handler from `Request` to `Response`. */
  wrap<R extends Extract<Req, Request>, Rest extends unknown[]>(
    rule: RuleFor<R>,
    handler: (request: R, ...rest: Rest) => Response | Promise<Response>,
  ): (request: R, ...rest: Rest) => Promise<Response>;

  /** Replaces a hold's estimate with what was really used. What `actual` leaves out stands as estimated. */
  settle(holdId: string | undefined, actual: Charge): Promise<Hold>;

  /** Gives a hold's estimate back. The call itself still counts. */
  release(holdId: string | undefined): Promise<Hold>;
}

/** Outlasts the three seconds that accountd itself waits for a busy account. */
const defaultTimeoutMs = 5000;

const grants = new WeakMap<object, Grant>();

/** Returns a request's grant. It throws if no guard admitted it, so a route left unprotected serves nobody. */
export function grantOf(request: NodeRequest | Request): Grant {
  const grant = grants.get(request);
  if (!grant) throw new Error("accountd: no guard has admitted this request");
  return grant;
}

/** Checks the form of its options. It does not call accountd, so the two can start in either order. */
export function createGuard<Req extends NodeRequest | Request = NodeRequest | Request>(
  options: GuardOptions<Req>,
): Guard<Req> {
  const { key: keyOf = keyFromHeaders, onError = logError } = options;
  const metering = connect(options);

  /** Resolves to the headers of an admitted request, or to the whole answer for any other. It never rejects. */
  async function admit<R extends Req>(request: R, rule: RuleFor<R>): Promise<Answer | { headers: HeaderValues }> {
    try {
      const key = keyOf(request);
      if (!couldBeKey(key)) return refuse({ valid: false, code: "not_found" }, "");
      const { verdict, requestId } = await metering.verify(
        key,
        typeof rule === "function" ? await rule(request) : rule,
      );
      if (!verdict.valid) return refuse(verdict, requestId);
      grants.set(request, verdict);
      return { headers: rateLimitHeaders(verdict) };
    } catch (error) {
      // A hook that throws or rejects must not turn an outage into a crash.
      new Promise((resolve) => resolve(onError(error, request))).catch(logError);
      return failClosed(error instanceof AccountdError ? error.requestId : "");
    }
  }

  return {
    require(rule = {}) {
      return async (request, response, next) => {
        const outcome = await admit(request, rule);
        // Other middleware, such as a timeout, may have answered meanwhile.
        if (response.headersSent) return;
        for (const [name, value] of Object.entries(outcome.headers)) response.setHeader(name, value);
        if ("status" in outcome) {
          response.statusCode = outcome.status;
          response.end(outcome.body);
        } else {
          await next();
        }
      };
    },
    wrap(rule, handler) {
      return async (request, ...rest) => {
        const outcome = await admit(request, rule);
        if ("status" in outcome) return new Response(outcome.body, outcome);
        const original = await handler(request, ...rest);
        // A copy, as the headers of a redirect or of a fetched response cannot be changed.
        const response = new Response(original.body, original);
        for (const [name, value] of Object.entries(outcome.headers)) response.headers.set(name, value);
        return response;
      };
    },
    settle: (holdId, actual) => metering.settle(holdId, actual),
    release: (holdId) => metering.release(holdId),
  };
}

function connect({ baseUrl, serviceToken, fetch, timeoutMs = defaultTimeoutMs }: GuardOptions<never>): Metering {
  const token = serviceToken?.trim();
  // Left to fetch, a token that is no header value would be quoted in the error.
  if (!isVisibleASCII(token)) throw new Error("accountd: the service token is missing, or is not ASCII without spaces");
  if (!/^https?:\/\//i.test(baseUrl) || !URL.canParse(baseUrl)) {
    throw new Error("accountd: the URL must look like http://127.0.0.1:8080");
  }
  if (!(timeoutMs > 0)) throw new Error("accountd: the timeout is not positive");
  return new Metering(createAccountd({ baseUrl, token, fetch }), timeoutMs);
}

function logError(error: unknown): void {
  console.error("an API key could not be verified:", error);
}
