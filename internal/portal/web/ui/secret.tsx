import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { formatMoment } from "../lib/format";
import { Button } from "./button";
import { InfoDialog, openDialog } from "./dialog";
import { Notice } from "./notice";

export function Copyable({ text }: { text: string }) {
  const code = useRef<HTMLElement>(null);
  const [outcome, setOutcome] = useState<"Copied" | "Selected">();

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      // Plain HTTP has no clipboard, and a browser may refuse it. The user can still copy by hand.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      setOutcome("Selected");
    }
  }

  return (
    <div class="copyable">
      <code ref={code}>{text}</code>
      <Button icon={outcome ? "check" : "copy"} onClick={copy}>
        <span aria-live="polite">{outcome ?? "Copy"}</span>
      </Button>
    </div>
  );
}

interface Secret {
  title: string;
  description: string;
  secret: string;
  actions?: ComponentChildren;
}

export function showSecret({ secret, ...dialog }: Secret): void {
  openDialog(
    <InfoDialog {...dialog}>
      <Copyable text={secret} />
      <Notice tone="warn">You will not see this again. Copy it now, and keep it somewhere safe.</Notice>
    </InfoDialog>,
  );
}

/** Says how long a rotated key's former secret goes on working. */
export function Grace({ until }: { until: string | null }) {
  if (!until || Date.parse(until) < Date.now()) return null;
  return <small class="grace">The previous key works until {formatMoment(until)}</small>;
}
