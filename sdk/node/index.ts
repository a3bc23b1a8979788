export * from "../../gen/ts/index.js";
export { AccountdError, unwrap } from "./errors.js";
export { createGuard, type Guard, type GuardOptions, grantOf, type NodeResponse, type RuleFor } from "./guard.js";
export { keyFromHeaders, type NodeRequest } from "./key.js";
export type { Rule } from "./metering.js";
export type { Grant } from "./verdict.js";
