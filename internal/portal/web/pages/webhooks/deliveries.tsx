import type { Delivery, Webhook } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { formatMoment, label, plural } from "../../lib/format";
import { useList } from "../../lib/query";
import { Button, change } from "../../ui/button";
import { InfoDialog, openDialog } from "../../ui/dialog";
import { Menu } from "../../ui/menu";
import { Badge, Notice, type Tone } from "../../ui/notice";
import { Card } from "../../ui/page";
import { Empty } from "../../ui/states";
import { ListTable, Subject } from "../../ui/table";

const tones: Record<Delivery["status"], Tone> = { pending: "warn", succeeded: "good", failed: "bad" };

// A retry may be hours away, so only a first try is worth waiting for.
const untried = ({ status, attempts }: Delivery) => status === "pending" && attempts === 0;

export function Deliveries({ webhook }: { webhook: Webhook }) {
  const path = { webhookId: webhook.id };
  const deliveries = useList<Delivery>((query) => unwrap(api.listDeliveries({ params: { path, query } })), untried);
  const test = () => change(unwrap(api.testWebhook({ params: { path } })), "A test event is on its way.");
  const resend = ({ id }: Delivery) =>
    change(unwrap(api.redeliver({ params: { path: { ...path, deliveryId: id } } })), "The event is on its way again.");

  return (
    <Card
      title="Deliveries"
      description="A delivery that fails is tried again later."
      actions={
        webhook.enabled && (
          <Button icon="send" onClick={test}>
            Send test event
          </Button>
        )
      }
    >
      <ListTable
        label="Deliveries"
        list={deliveries}
        columns={{
          Event: ({ type, event_id }) => <Subject detail={<code>{event_id}</code>}>{type}</Subject>,
          Status: ({ status }) => <Badge tone={tones[status]}>{label(status)}</Badge>,
          Response: ({ last_status, attempts }) =>
            attempts === 0 ? (
              "Not tried yet"
            ) : (
              <>
                {last_status ? `HTTP ${last_status}` : "No reply"}
                <small>{plural(attempts, "attempt")}</small>
              </>
            ),
          Time: ({ created_at }) => formatMoment(created_at),
        }}
        actions={(delivery) => (
          <Menu
            label={`Actions for ${delivery.type}`}
            items={[
              { label: "View payload", run: () => openDialog(<Payload delivery={delivery} />) },
              ...(webhook.enabled ? [{ label: "Send again", run: () => resend(delivery) }] : []),
            ]}
          />
        )}
        empty={
          <Empty icon="send" title="Nothing sent yet">
            Each request to this endpoint shows here, with the answer that it got.
          </Empty>
        }
      />
    </Card>
  );
}

function Payload({ delivery: { type, payload, created_at, last_error } }: { delivery: Delivery }) {
  return (
    <InfoDialog title={type} description={formatMoment(created_at)}>
      {last_error && <Notice tone="bad">{last_error}</Notice>}
      <pre>{JSON.stringify(payload, null, 2)}</pre>
    </InfoDialog>
  );
}
