import { type ComponentChildren, createContext, type TargetedSubmitEvent } from "preact";
import { useState } from "preact/hooks";
import type { ErrorCode } from "../../../../gen/ts";
import { ApiError, explain, type FieldErrors } from "../lib/errors";
import { sentence } from "../lib/format";
import { reload, session } from "../lib/session";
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
  const [busy, setBusy] = useState(false);
  const [problems, setProblems] = useState<Problems>({ fields: {} });

  function report(form: HTMLFormElement, found: Problems) {
    setProblems(found);
    const input = form.elements.namedItem(Object.keys(found.fields)[0] ?? "");
    if (input instanceof HTMLElement) input.focus();
  }

  async function send(event: TargetedSubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (busy) return;
    const form = event.currentTarget;
    const fields = invalidFields(form);
    report(form, { fields });
    if (Object.keys(fields).length > 0) return;
    setBusy(true);
    try {
      const wasSignedIn = session.value;
      await on.action(new Values(new FormData(form)));
      if (wasSignedIn) await reload();
      on.onDone?.();
      if (on.success) toast(on.success);
    } catch (error) {
      report(form, problemsOf(error, form, on.blame));
    }
    setBusy(false);
  }

  function forgive({ target }: Event) {
    const { [(target as HTMLInputElement).name]: mended, ...fields } = problems.fields;
    if (mended) setProblems({ fields });
  }

  return (
    <form class="form" noValidate onSubmit={send} onInput={forgive}>
      <Errors value={problems.fields}>{children}</Errors>
      {problems.general && (
        <div role="alert" ref={reveal}>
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

// A long dialog scrolls, and its submit button stays in view when the end of the form does not.
const reveal = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });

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
