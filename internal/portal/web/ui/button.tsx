import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { explain } from "../lib/errors";
import { href, navigate } from "../lib/router";
import { reload } from "../lib/session";
import { Icon, type IconName } from "./icon";
import { toast } from "./toast";

export interface ButtonProps {
  children: ComponentChildren;
  kind?: "primary" | "secondary" | "danger" | "destructive" | "quiet";
  icon?: IconName;
  type?: "button" | "submit";
  busy?: boolean;
  disabled?: boolean;
  /** The button shows that it is busy until this settles, and a failure becomes a toast. */
  onClick?(): unknown;
}

export function Button({ children, kind = "secondary", icon, type = "button", busy, disabled, onClick }: ButtonProps) {
  const [running, setRunning] = useState(false);
  const waiting = busy || running;
  const click = async () => {
    setRunning(true);
    await attempt(() => onClick?.());
    setRunning(false);
  };
  // A busy button is not `disabled`, which would throw the keyboard's focus away.
  return (
    <button
      type={type}
      class={`button ${kind}`}
      disabled={disabled}
      aria-disabled={waiting || undefined}
      onClick={waiting || !onClick ? undefined : click}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    toast(explain(error), "bad");
  }
}

/** Waits for a change that needs no form, brings the page up to date, and says so. */
export async function change(call: Promise<unknown>, success: string): Promise<void> {
  await call;
  await reload();
  toast(success);
}

export function IconButton({ icon, label, onClick }: { icon: IconName; label: string; onClick(): void }) {
  return (
    <button type="button" class="button quiet square" aria-label={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  );
}

interface LinkProps {
  to: string;
  children: ComponentChildren;
  class?: string;
  current?: boolean;
}

export function Link({ to, children, class: className, current }: LinkProps) {
  const follow = (event: MouseEvent) => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(to);
  };
  return (
    <a href={href(to)} class={className} aria-current={current ? "page" : undefined} onClick={follow}>
      {children}
    </a>
  );
}
