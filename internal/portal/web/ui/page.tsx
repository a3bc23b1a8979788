import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { hasMoved } from "../lib/router";
import { product } from "../lib/session";
import { Link } from "./button";
import { Icon } from "./icon";

/** Names the page. After a move it takes the focus, as a screen reader hears no page load. */
export function Title({ children: title }: { children: string }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    document.title = `${title} · ${product().name}`;
  }, [title]);
  useLayoutEffect(() => {
    if (hasMoved()) heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {title}
    </h1>
  );
}

interface Headed {
  title: string;
  description?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Page({ title, description, actions, parent, children }: Headed & { parent?: [string, string] }) {
  return (
    <div class="page">
      <div class="page-head">
        <div>
          {parent && (
            <Link to={parent[0]} class="back">
              <Icon name="back" />
              {parent[1]}
            </Link>
          )}
          <Title>{title}</Title>
          {description && <p>{description}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </div>
      {children}
    </div>
  );
}

export function Card({ title, description, actions, children }: Partial<Headed>) {
  const id = useId();
  return (
    <section class="card" aria-labelledby={title && id}>
      {title && (
        <div class="card-head">
          <div>
            <h2 id={id}>{title}</h2>
            {description && <p>{description}</p>}
          </div>
          {actions && <div class="actions">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

/** One setting in a card: its name, its state, and what can be done about it. */
export function Row({ title, actions, children }: Omit<Headed, "description">) {
  return (
    <div class="row">
      <h3>{title}</h3>
      <div class="row-value">{children}</div>
      {actions && <div class="actions">{actions}</div>}
    </div>
  );
}
