import { useEffect } from "preact/hooks";
import type { Billing as BillingState, Subscription, Usage } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { loadBilling } from "../../lib/billing";
import { formatDate, label } from "../../lib/format";
import { formatMoney, formatPrice } from "../../lib/money";
import { useQuery } from "../../lib/query";
import { redirect, useRoute } from "../../lib/router";
import { product } from "../../lib/session";
import { Button, change } from "../../ui/button";
import { confirmThen, FormDialog, openDialog } from "../../ui/dialog";
import { SpendCapFields } from "../../ui/field";
import type { Values } from "../../ui/form";
import { Badge, Notice } from "../../ui/notice";
import { Card, Page, Row } from "../../ui/page";
import { Loaded } from "../../ui/states";
import { toast } from "../../ui/toast";
import { Plans } from "./plans";

export function Billing() {
  // Stripe sends the customer back before it has told accountd of the payment.
  const returning = new URLSearchParams(useRoute().search).get("checkout") === "done";
  const billing = useQuery(loadBilling, {
    pollWhile: ({ subscription }) => returning && !subscription?.is_active,
  });
  const catalogue = useQuery(() => unwrap(api.listPlans()));
  const usage = useQuery(() => unwrap(api.getUsage()));

  const arrived = returning && billing.data?.subscription?.is_active;
  useEffect(() => {
    if (!arrived) return;
    toast("Thank you. Your new plan is active.");
    redirect("/billing");
  }, [arrived]);

  const openStripe = async () => location.assign((await unwrap(api.manageBilling())).portal_url);
  const invoices = billing.data?.has_customer && (
    <Button icon="external" onClick={openStripe}>
      Invoices and payment
    </Button>
  );
  return (
    <Page title="Billing" description="Your plan, and caps on what you spend." actions={invoices}>
      {returning && (
        <div role="status">
          <Notice icon="clock">Confirming your payment. Your plan changes here as soon as Stripe reports it.</Notice>
        </div>
      )}
      <Loaded query={billing}>
        {(state) => (
          <Loaded query={catalogue}>
            {({ plans }) => (
              <>
                <Standing billing={state} />
                <Plans plans={plans} billing={state} locked={returning} />
                {state.subscription && (
                  <SubscriptionCard
                    subscription={state.subscription}
                    name={plans.find(({ id }) => id === state.subscription?.plan)?.name}
                  />
                )}
              </>
            )}
          </Loaded>
        )}
      </Loaded>
      <Loaded query={usage}>{(data) => <SpendCaps usage={data} />}</Loaded>
    </Page>
  );
}

function Standing({ billing: { set_by_operator, subscription } }: { billing: BillingState }) {
  if (subscription && !subscription.is_paid) {
    const { grace_ends_at, is_active } = subscription;
    return (
      <Notice tone="warn">
        <strong>A payment is outstanding.</strong> Settle it under “Invoices and payment”
        {is_active && grace_ends_at ? ` by ${formatDate(grace_ends_at)} to keep your plan.` : " to get your plan."}
      </Notice>
    );
  }
  if (set_by_operator) {
    return <Notice>Your plan is set by {product().name}. Get in touch to change it.</Notice>;
  }
  return null;
}

function SubscriptionCard({ subscription, name }: { subscription: Subscription; name?: string }) {
  const { status, plan, is_paid, is_canceling, cancel_at, current_period_end } = subscription;
  const end = cancel_at ?? current_period_end;
  const resume = () => change(unwrap(api.resumeSubscription()), "Your subscription will renew.");
  const cancel = () =>
    confirmThen({
      title: "Cancel your subscription?",
      description: `You keep your plan until ${end ? formatDate(end) : "the end of this period"}, and it does not renew.`,
      submit: "End subscription",
      success: "Your subscription will not renew.",
      action: () => unwrap(api.cancelSubscription()),
    });
  const action = is_canceling ? (
    <Button onClick={resume}>Resume subscription</Button>
  ) : (
    <Button kind="danger" onClick={cancel}>
      Cancel subscription
    </Button>
  );
  return (
    <Card title="Subscription">
      <Row title={name ?? label(plan)} actions={action}>
        <Badge tone={is_paid && !is_canceling ? "good" : "warn"}>{is_canceling ? "Ending" : label(status)}</Badge>{" "}
        {end && `${is_canceling ? "Ends" : "Renews"} on ${formatDate(end)}`}
      </Row>
    </Card>
  );
}

function SpendCaps({ usage }: { usage: Usage }) {
  const [daily, monthly] = ["day", "month"].map(
    (period) => usage.spend_limits.find(({ per }) => per === period)?.limit,
  );
  const description = "Once a cap is reached, requests are refused until it resets.";
  const save = (values: Values) => {
    const body = {
      daily_spend: values.optional("daily_spend") ?? "0",
      monthly_spend: values.optional("monthly_spend") ?? "0",
    };
    return unwrap(api.setSpendLimits({ body }));
  };
  const edit = (
    <FormDialog title="Spend caps" description={description} submit="Save" success="The caps are saved." action={save}>
      <SpendCapFields daily={daily} monthly={monthly} />
    </FormDialog>
  );
  return (
    <Card
      title="Spend caps"
      description={description}
      actions={<Button onClick={() => openDialog(edit)}>Edit caps</Button>}
    >
      <Row title="Daily">
        {daily ? formatPrice(daily) : "No cap"}
        <small>{formatMoney(usage.spent_today)} spent today</small>
      </Row>
      <Row title="Monthly">
        {monthly ? formatPrice(monthly) : "No cap"}
        <small>{formatMoney(usage.spent_this_month)} spent this month</small>
      </Row>
    </Card>
  );
}
