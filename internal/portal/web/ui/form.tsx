import { type ComponentChildren, createContext, type TargetedSubmitEvent } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ErrorCode } from "../../../../gen/ts";
import { ApiError, explain, type FieldErrors } from "../lib/errors";
import { sentence } from "../lib/format";
import { reload } from "../lib/session";
import { Button, type ButtonProps } from "./button";
import { Notice } from "./notice";
import { toast } from "./toast";

export const Errors = createContext<FieldErrors>({});

/** What was entered in a form. */
export class Values {
  constructor(private readonly data: FormData) {}

  text(name: string): string {
    return String(this.data.get(name) ?? "");
  }

  /** Undefined for a field that is blank or absent. */
  optional(name: string): string | undefined {
    return this.text(name) || undefined;
  }

  number(name: string): number {
    return Number(this.text(name));
  }

  /** For a field that offers nothing but values of T. */
  choice<T extends string>(name: string): T {
    return this.text(name) as T;
  }

  choices<T extends string>(name: string): T[] {
    return this.data.getAll(name) as T[];
  }
}

export interface FormProps {
  children?: ComponentChildren;
  submit: string;
  kind?: ButtonProps["kind"];
  disabled?: boolean;
  action(values: Values): Promise<unknown>;
  /** A toast for when the action has worked. */
  success?: string;
  /** The field at fault for each refusal that does not name one. */
  blame?: Partial<Record<ErrorCode, string>>;
  /** Called when the page has caught up with the action. */
  onDone?(): void;
  /** Shown beside the submit button. */
  secondary?: ComponentChildren;
}

interface Problems {
  fields: FieldErrors;
  general?: string;
}

export function Form({ children, submit, kind = "primary", disabled, secondary, ...on }: FormProps) {
  const element = useRef<HTMLFormElement>(null);
  const [busy, setBusy] = useState(false);
  const [problems, setProblems] = useState<Problems>({ fields: {} });

  useLayoutEffect(() => {
    const [first] = Object.keys(problems.fields);
    const input = first && element.current?.elements.namedItem(first);
    if (input instanceof HTMLElement) input.focus();
  }, [problems]);

  async function send(event: TargetedSubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget;
    const fields = invalidFields(form);
    setProblems({ fields });
    if (Object.keys(fields).length > 0) return;
    setBusy(true);
    try {
      await on.action(new Values(new FormData(form)));
      await reload();
      on.onDone?.();
      if (on.success) toast(on.success);
    } catch (error) {
      setProblems(problemsOf(error, form, on.blame));
    }
    setBusy(false);
  }

  return (
    <form ref={element} class="form" noValidate onSubmit={send}>
      <Errors value={problems.fields}>{children}</Errors>
      {problems.general && (
        <div role="alert">
          <Notice tone="bad">{problems.general}</Notice>
        </div>
      )}
      <div class="form-actions">
        {secondary}
        <Button type="submit" kind={kind} busy={busy} disabled={disabled}>
          {submit}
        </Button>
      </div>
    </form>
  );
}

function invalidFields(form: HTMLFormElement): FieldErrors {
  const inputs = [...form.querySelectorAll<HTMLInputElement>("input:invalid")];
  const complaint = (input: HTMLInputElement) =>
    (input.validity.patternMismatch && input.title) || input.validationMessage;
  return Object.fromEntries(inputs.map((input) => [input.name, complaint(input)]));
}

function problemsOf(error: unknown, form: HTMLFormElement, blame: FormProps["blame"]): Problems {
  if (!(error instanceof ApiError)) return { fields: {}, general: explain(error) };
  const { code, message, fields = {} } = error.detail;
  const blamed = blame?.[code];
  const shown = Object.entries(blamed ? { [blamed]: message } : fields)
    .filter(([name]) => form.elements.namedItem(name))
    .map(([name, text]) => [name, sentence(text)]);
  return { fields: Object.fromEntries(shown), general: shown.length > 0 ? undefined : explain(error) };
}
