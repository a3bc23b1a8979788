import type { ComponentChildren } from "preact";
import { explain } from "../lib/errors";
import type { Query } from "../lib/query";
import { Button } from "./button";
import { Icon, type IconName } from "./icon";

interface EmptyProps {
  icon: IconName;
  title: string;
  children: ComponentChildren;
  action?: ComponentChildren;
}

export function Empty({ icon, title, children, action }: EmptyProps) {
  return (
    <div class="empty">
      <span class="tile">
        <Icon name={icon} />
      </span>
      <strong>{title}</strong>
      <p>{children}</p>
      {action}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry(): void }) {
  return (
    <div role="alert">
      <Empty icon="alert" title="This could not be loaded" action={<Button onClick={retry}>Try again</Button>}>
        {explain(error)}
      </Empty>
    </div>
  );
}

export function Skeleton() {
  return (
    <div class="skeleton" role="progressbar" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}

/** A query's data, or what stands in for it. */
export function Loaded<T>({ query, children }: { query: Query<T>; children(data: T): ComponentChildren }) {
  if (query.error) return <Failure error={query.error} retry={query.retry} />;
  return query.data === undefined ? <Skeleton /> : children(query.data);
}
