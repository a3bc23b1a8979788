import type { ComponentChildren } from "preact";
import { Icon, type IconName } from "./icon";

export type Tone = "neutral" | "good" | "warn" | "bad";

const icons: Record<Tone, IconName> = { neutral: "info", good: "check", warn: "alert", bad: "alert" };

interface NoticeProps {
  tone?: Tone;
  icon?: IconName;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Notice({ tone = "neutral", icon = icons[tone], actions, children }: NoticeProps) {
  return (
    <div class={`notice ${tone}`}>
      <p>
        <Icon name={icon} />
        {children}
      </p>
      {actions && <div class="actions">{actions}</div>}
    </div>
  );
}

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}
