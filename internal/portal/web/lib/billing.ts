import type { Billing } from "../../../../gen/ts";
import { api, unwrap } from "./api";
import { product } from "./session";

/** Without Stripe the billing routes refuse, and every plan is the operator's choice. */
export async function loadBilling(): Promise<Billing> {
  if (product().billing_enabled) return unwrap(api.getBilling());
  const { account } = await unwrap(api.getMe());
  return { plan: account.plan, set_by_operator: true, has_customer: false };
}
