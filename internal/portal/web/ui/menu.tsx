import { useId, useRef } from "preact/hooks";
import { attempt } from "./button";
import { Icon } from "./icon";

export interface MenuItem {
  label: string;
  danger?: boolean;
  run(): unknown;
}

const ITEM_HEIGHT = 40;
const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** The actions of a row. As a popover, it closes on Escape or a click elsewhere, and no card clips it. */
export function Menu({ label, items }: { label: string; items: MenuItem[] }) {
  const id = useId();
  const popover = useRef<HTMLDivElement>(null);

  function place(trigger: HTMLElement) {
    const { top, bottom, right } = trigger.getBoundingClientRect();
    const fitsBelow = bottom + ITEM_HEIGHT * items.length < innerHeight;
    Object.assign(popover.current?.style ?? {}, {
      top: `${scrollY + (fitsBelow ? bottom : top)}px`,
      right: `${document.documentElement.clientWidth - right}px`,
      translate: fitsBelow ? "none" : "0 -100%",
    });
  }

  function move(event: KeyboardEvent) {
    const step = steps[event.key];
    if (!step) return;
    event.preventDefault();
    const buttons = [...(popover.current?.querySelectorAll("button") ?? [])];
    buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
  }

  function choose(item: MenuItem) {
    popover.current?.hidePopover();
    void attempt(item.run);
  }

  return (
    <>
      <button
        type="button"
        class="button quiet square"
        aria-label={label}
        aria-haspopup="menu"
        popovertarget={id}
        onClick={(event) => place(event.currentTarget)}
      >
        <Icon name="more" />
      </button>
      <div ref={popover} id={id} class="menu" popover="auto" role="menu" aria-label={label} onKeyDown={move}>
        {items.map((item, index) => (
          <button
            key={item.label}
            type="button"
            role="menuitem"
            class={item.danger ? "danger" : undefined}
            autofocus={index === 0}
            onClick={() => choose(item)}
          >
            {item.label}
          </button>
        ))}
      </div>
    </>
  );
}
