import { useEffect, useRef, useState } from "preact/hooks";
import { revision } from "./session";
import { useStore } from "./store";

const POLL_MS = 1500;

export interface Query<T> {
  data?: T;
  error?: unknown;
  retry(): void;
}

interface Options<T> {
  /** Stands for what `load` depends on, as the function itself is new on each render. */
  key?: string | number;
  pollWhile?(data: T): boolean;
}

/** Loads data, and again after each change that the user makes. What it has stays on show meanwhile. */
export function useQuery<T>(load: () => Promise<T>, { key, pollWhile }: Options<T> = {}) {
  const [state, setState] = useState<{ data?: T; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  const changes = useStore(revision);

  useEffect(() => {
    let wanted = true;
    let timer: number | undefined;
    const run = async () => {
      try {
        const data = await load();
        if (!wanted) return;
        setState({ data });
        if (pollWhile?.(data)) timer = window.setTimeout(run, POLL_MS);
      } catch (error) {
        if (wanted) setState({ error });
      }
    };
    void run();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key, attempt, changes]);

  return {
    ...state,
    replace: (data: T) => setState({ data }),
    retry() {
      setState({});
      setAttempt(attempt + 1);
    },
  };
}

interface Page<T> {
  data: T[];
  next_cursor: string | null;
}

type LoadPage<T> = (query: { cursor?: string }) => Promise<Page<T>>;

/** Joins the first pages of a list, or all of them. */
export async function loadPages<T>(load: LoadPage<T>, count = Number.POSITIVE_INFINITY): Promise<Page<T>> {
  let list = await load({});
  for (let loaded = 1; loaded < count && list.next_cursor; loaded++) list = await extend(list, load);
  return list;
}

async function extend<T>(list: Page<T>, load: LoadPage<T>): Promise<Page<T>> {
  const next = await load({ cursor: list.next_cursor ?? undefined });
  return { data: [...list.data, ...next.data], next_cursor: next.next_cursor };
}

export interface List<T> extends Query<T[]> {
  /** Set while there is another page. */
  more?(): Promise<void>;
}

export function useList<T>(load: LoadPage<T>, pollWhile?: (row: T) => boolean): List<T> {
  const pages = useRef(1);
  const { data, error, retry, replace } = useQuery(() => loadPages(load, pages.current), {
    pollWhile: pollWhile && ((list) => list.data.some(pollWhile)),
  });
  if (!data?.next_cursor) return { data: data?.data, error, retry };
  const more = async () => {
    replace(await extend(data, load));
    pages.current++;
  };
  return { data: data.data, retry, more };
}
