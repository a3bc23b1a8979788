import type { Me, ProductInfo } from "../../../../gen/ts";
import { api, lapses, publicApi, signInHint, unwrap } from "./api";
import { Store, useStore } from "./store";

let productInfo: ProductInfo;

/** The operator's product. It is loaded before anything that asks for it is rendered. */
export const product = (): ProductInfo => productInfo;

export const session = new Store<Me | undefined>(undefined);

/** Every query on the page loads again when this changes. */
export const revision = new Store(0);

export async function startSession(): Promise<void> {
  [productInfo] = await Promise.all([unwrap(publicApi.getProductInfo()), resume()]);
}

async function resume(): Promise<void> {
  try {
    const me = signInHint.read() && (await unwrap(api.getMe()));
    // The user may have signed out while the reply was on its way.
    session.set(signInHint.read() && me);
  } catch (error) {
    if (signInHint.read()) throw error;
  }
}

/** Brings the page up to date after a change. */
export async function reload(): Promise<void> {
  if (!session.value) return;
  // The change has been made, so this failure is not its failure. The queries report their own.
  await resume().catch(() => {});
  revision.set(revision.value + 1);
}

export function forgetSession(): void {
  signInHint.forget();
  session.set(undefined);
}

/** For components that are only rendered while someone is signed in. */
export function useMe(): Me {
  const me = useStore(session);
  if (!me) throw new Error("nobody is signed in");
  return me;
}

lapses.subscribe(forgetSession);

// Tabs share their cookies, so each must follow when another signs in or out.
addEventListener("storage", ({ key }) => {
  if (key === signInHint.key && signInHint.read()?.userId !== session.value?.user.id) void resume();
});
