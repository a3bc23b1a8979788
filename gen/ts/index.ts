// Code generated from openapi.yaml by sdk/node/scripts/generate.ts. DO NOT EDIT.

export * from "./client.js";
export * from "./models.js";
export type { components, operations, paths } from "./schema.js";
