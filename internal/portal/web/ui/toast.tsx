import { Store, useStore } from "../lib/store";
import { Icon } from "./icon";

const SHOWN_MS = { good: 5000, bad: 12_000 };

interface Toast {
  id: number;
  text: string;
  tone: keyof typeof SHOWN_MS;
}

const toasts = new Store<Toast[]>([]);
let count = 0;

export function toast(text: string, tone: Toast["tone"] = "good"): void {
  const id = count++;
  toasts.set([...toasts.value.slice(-2), { id, text, tone }]);
  setTimeout(() => toasts.set(toasts.value.filter((other) => other.id !== id)), SHOWN_MS[tone]);
}

export function Toasts() {
  return (
    <div class="toasts" role="status" aria-atomic="false">
      {useStore(toasts).map(({ id, text, tone }) => (
        <p key={id} class={`toast ${tone}`}>
          <Icon name={tone === "good" ? "check" : "alert"} />
          {text}
        </p>
      ))}
    </div>
  );
}
