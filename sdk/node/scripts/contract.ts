import { readFileSync } from "node:fs";
import type { OpenAPI3 } from "openapi-typescript";
import { parse } from "yaml";

/** The repository's root. */
export const root = new URL("../../../", import.meta.url);

/** Reads openapi.yaml as a tree: what an anchor shares is copied to each place that names it. */
export function readContract(): OpenAPI3 {
  const shared: unknown = parse(readFileSync(new URL("openapi.yaml", root), "utf8"), { maxAliasCount: -1 });
  return JSON.parse(JSON.stringify(shared));
}
