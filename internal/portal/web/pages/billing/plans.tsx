import type { Billing, Plan } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { formatCount, words } from "../../lib/format";
import { formatPrice } from "../../lib/money";
import { Button } from "../../ui/button";
import { FormDialog, openDialog } from "../../ui/dialog";
import { Icon } from "../../ui/icon";
import { Badge } from "../../ui/notice";

interface Props {
  plans: Plan[];
  billing: Billing;
  /** A payment is being confirmed, so another must not be started. */
  locked: boolean;
}

export function Plans({ plans, billing, locked }: Props) {
  const currentRank = plans.findIndex(({ id }) => id === billing.plan);
  const mayChange = !locked && !billing.set_by_operator && (billing.subscription?.is_paid ?? true);
  return (
    <ul class="plans" aria-label="Plans">
      {plans.map((plan, rank) => (
        <li key={plan.id} class={rank === currentRank ? "card plan current" : "card plan"}>
          <div class="plan-head">
            <h2>{plan.name}</h2>
            {rank === currentRank && <Badge>Current plan</Badge>}
          </div>
          <p>
            <span class="figure">{formatPrice(plan.price_monthly)}</span> a month
          </p>
          <ul>
            {allowances(plan, plans).map(([amount, what]) => (
              <li key={what} class={amount === 0 ? "muted" : undefined}>
                <Icon name={amount === 0 ? "close" : "check"} />
                {amount === null ? "Unlimited" : amount === 0 ? "No" : formatCount(amount)}{" "}
                {amount === 1 ? singular(what) : what}
              </li>
            ))}
          </ul>
          {mayChange && plan.for_sale && rank !== currentRank && (
            <Choose plan={plan} upgrade={rank > currentRank} subscribed={Boolean(billing.subscription)} />
          )}
        </li>
      ))}
    </ul>
  );
}

/** Only accountd's own nouns are known to be regular. */
const singular = (what: string) => what.replace(/^(API key|webhook)s$/, "$1");

/** A plan that is silent on what another plan limits has no limit on it, which is worth saying. */
function allowances({ limits }: Plan, plans: Plan[]): [amount: number | null, what: string][] {
  const meters = new Set(plans.flatMap((plan) => plan.limits.quotas.map(({ meter }) => meter)));
  const resources = new Set(plans.flatMap((plan) => Object.keys(plan.limits.resources)));
  const lines: [number | null, string][] = [];
  for (const meter of meters) {
    const quotas = limits.quotas.filter((quota) => quota.meter === meter);
    if (quotas.length === 0) lines.push([null, words(meter)]);
    for (const { limit, per } of quotas) lines.push([limit, `${words(meter)} per ${per}`]);
  }
  for (const name of resources) lines.push([limits.resources[name] ?? null, words(name)]);
  return [...lines, [limits.api_keys, "API keys"], [limits.webhooks, "webhooks"]];
}

function Choose({ plan, upgrade, subscribed }: { plan: Plan; upgrade: boolean; subscribed: boolean }) {
  const text = `${upgrade ? "Upgrade" : "Switch"} to ${plan.name}`;
  async function subscribe() {
    const { checkout_url } = await unwrap(api.subscribe({ body: { plan: plan.id } }));
    if (checkout_url) location.assign(checkout_url);
  }
  const terms = upgrade
    ? "Your card is charged now for the rest of this period."
    : "The lower limits apply at once, and the difference is credited on your next invoice.";
  // Checkout asks for consent itself. A change of plan charges the card on file, so it asks here.
  const consent = (
    <FormDialog
      title={`${text}?`}
      description={`${terms} After that you pay ${formatPrice(plan.price_monthly)} a month.`}
      submit="Change plan"
      success={`You are now on ${plan.name}.`}
      action={subscribe}
    />
  );
  return (
    <Button kind={upgrade ? "primary" : "secondary"} onClick={subscribed ? () => openDialog(consent) : subscribe}>
      {text}
    </Button>
  );
}
