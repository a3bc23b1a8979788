import { publicApi, unwrap } from "../../lib/api";
import { label } from "../../lib/format";
import { useQuery } from "../../lib/query";
import { Link } from "../../ui/button";
import { Badge } from "../../ui/notice";
import { Loaded } from "../../ui/states";
import { AuthPage } from "../auth/layout";

const stepNames: Record<string, string> = {
  credentials: "Sign-ins and keys",
  stripe: "Billing",
  collections: "Stored data",
  account: "Account and projects",
  mail: "Confirmation by mail",
};

const done = {
  icon: "check",
  title: "Your account is deleted",
  description: "Your data is erased, your keys have stopped, and you will not be billed again.",
  footer: <Link to="/signup">Create a new account</Link>,
} as const;

const underWay = {
  icon: "clock",
  title: "Deleting your account",
  description:
    "Your keys and sign-ins have stopped. The rest finishes by itself: keep this page’s address to check on it.",
} as const;

export function Deleted() {
  return <AuthPage {...done} />;
}

export function ErasureReceipt({ id }: { id: string }) {
  const erasure = useQuery(() => unwrap(publicApi.getErasure({ params: { path: { erasureId: id } } })), {
    pollWhile: ({ status }) => status === "pending",
  });
  return (
    <AuthPage {...(erasure.data?.status === "completed" ? done : underWay)}>
      <Loaded query={erasure}>
        {({ steps }) => (
          <ul class="steps">
            {steps.map(({ name, status, failures }) => (
              <li key={name}>
                {stepNames[name] ?? label(name.replace(/^hook:/, "Data in "))}
                {status === "completed" ? (
                  <Badge tone="good">Done</Badge>
                ) : (
                  <Badge tone={failures > 0 ? "warn" : "neutral"}>{failures > 0 ? "Retrying" : "Waiting"}</Badge>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      <small>
        Receipt <code>{id}</code>
      </small>
    </AuthPage>
  );
}
