import type { GrantableRole, Project, Role } from "../../../../../gen/ts";
import { label } from "../../lib/format";
import type { Option } from "../../ui/field";

const ranks: Role[] = ["viewer", "member", "admin", "owner"];

const duties: [GrantableRole, string][] = [
  ["admin", "Also invites and removes people, rotates the key and reads the audit log."],
  ["member", "Works in the project, but does not manage it."],
  ["viewer", "Can only look."],
];

/** A role may grant, change and remove only the roles below it. */
export const outranks = (role: Role, other: Role): boolean => ranks.indexOf(role) > ranks.indexOf(other);

export const isOwner = (project: Project): boolean => project.role === "owner";
export const manages = (project: Project): boolean => outranks(project.role, "member");

export function grantable(project: Project): Option[] {
  return duties
    .filter(([role]) => outranks(project.role, role))
    .map(([value, hint]) => ({ value, label: label(value), hint }));
}

/** The parameters of a call about this project. */
export const about = (project: Project) => ({ params: { path: { projectId: project.id } } });
