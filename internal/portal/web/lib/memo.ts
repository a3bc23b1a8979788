/** A note in localStorage, which every tab can read until it lapses. */
export class Memo<T> {
  readonly key: string;

  constructor(
    name: string,
    private readonly lifetimeMs: number,
  ) {
    this.key = `accountd.${name}`;
  }

  read(): T | undefined {
    const stored = localStorage.getItem(this.key);
    if (stored === null) return undefined;
    const { value, until } = JSON.parse(stored) as { value: T; until: number };
    if (Date.now() < until) return value;
    this.forget();
    return undefined;
  }

  write(value: T): void {
    localStorage.setItem(this.key, JSON.stringify({ value, until: Date.now() + this.lifetimeMs }));
  }

  forget(): void {
    localStorage.removeItem(this.key);
  }
}
