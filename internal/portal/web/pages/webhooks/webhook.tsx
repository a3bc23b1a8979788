import type { Webhook } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { formatDate } from "../../lib/format";
import { loadPages, useQuery } from "../../lib/query";
import { navigate } from "../../lib/router";
import { Button, change } from "../../ui/button";
import { confirmThen, FormDialog, openDialog } from "../../ui/dialog";
import { Badge } from "../../ui/notice";
import { Card, Page, Row } from "../../ui/page";
import { Loaded } from "../../ui/states";
import { NotFound } from "../not-found";
import { Deliveries } from "./deliveries";
import { EndpointFields, EndpointStatus, endpointOf, showSigningSecret } from "./webhooks";

const back: [string, string] = ["/webhooks", "Webhooks"];

export function WebhookPage({ id }: { id: string }) {
  const all = useQuery(() => loadPages((query) => unwrap(api.listWebhooks({ params: { query } }))));
  return (
    <Loaded query={all}>
      {({ data }) => {
        const webhook = data.find((candidate) => candidate.id === id);
        return webhook ? <Endpoint webhook={webhook} /> : <NotFound what="endpoint" back={back} />;
      }}
    </Loaded>
  );
}

function Endpoint({ webhook }: { webhook: Webhook }) {
  const { enabled, events, url } = webhook;
  const params = { path: { webhookId: webhook.id } };

  const edit = (
    <FormDialog
      title="Edit endpoint"
      submit="Save"
      success="The endpoint is saved."
      action={(values) => unwrap(api.updateWebhook({ params, body: endpointOf(values) }))}
    >
      <EndpointFields webhook={webhook} />
    </FormDialog>
  );
  const toggle = () =>
    change(
      unwrap(api.updateWebhook({ params, body: { enabled: !enabled } })),
      `The endpoint is ${enabled ? "paused" : "enabled"}.`,
    );
  const rotate = () =>
    confirmThen({
      title: "Replace the signing secret?",
      description: "Every request from now on is signed with the new secret alone.",
      submit: "Replace secret",
      action: async () => showSigningSecret((await unwrap(api.rotateWebhookSecret({ params }))).secret),
    });
  const remove = () =>
    confirmThen({
      title: "Delete this endpoint?",
      description: `Nothing more is sent to ${url}, and its deliveries are erased.`,
      submit: "Delete endpoint",
      success: "The endpoint is deleted.",
      async action() {
        await unwrap(api.deleteWebhook({ params }));
        navigate("/webhooks");
      },
    });

  return (
    <Page
      title={url}
      parent={back}
      description={`Added ${formatDate(webhook.created_at)}.`}
      actions={
        <>
          <Button onClick={() => openDialog(edit)}>Edit</Button>
          <Button kind="danger" onClick={remove}>
            Delete
          </Button>
        </>
      }
    >
      <Card title="Endpoint">
        <Row title="Status" actions={<Button onClick={toggle}>{enabled ? "Pause" : "Resume"}</Button>}>
          <EndpointStatus webhook={webhook} />
          {!enabled && <small>Events that happen while it is paused are never sent.</small>}
        </Row>
        <Row title="Events">
          <div class="actions">
            {events.length > 0 ? events.map((event) => <Badge key={event}>{event}</Badge>) : "All events"}
          </div>
        </Row>
        <Row title="Signing secret" actions={<Button onClick={rotate}>Replace</Button>}>
          <code>whsec_…</code>
        </Row>
      </Card>
      <Deliveries webhook={webhook} />
    </Page>
  );
}
