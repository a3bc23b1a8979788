import type { Key, KeyStatus } from "../../../../../gen/ts";
import { api, unwrap } from "../../lib/api";
import { formatDate, label } from "../../lib/format";
import { formatMoney, formatPrice, isZero } from "../../lib/money";
import { useList } from "../../lib/query";
import { Button, Link } from "../../ui/button";
import { confirmThen, FormDialog, openDialog } from "../../ui/dialog";
import { Select } from "../../ui/field";
import type { Values } from "../../ui/form";
import { Menu } from "../../ui/menu";
import { Badge, type Tone } from "../../ui/notice";
import { Card, Page } from "../../ui/page";
import { Grace, showSecret } from "../../ui/secret";
import { Empty } from "../../ui/states";
import { ListTable, Relative, Subject } from "../../ui/table";
import { useLimitNotice } from "../billing/allowance";
import { accessLevels, CreateKey, EditKey } from "./key-form";

const tones: Record<KeyStatus, Tone> = { active: "good", expired: "warn", revoked: "neutral" };

export function Keys() {
  const keys = useList((query) => unwrap(api.listKeys({ params: { query } })));
  const limitNotice = useLimitNotice("api_keys", "API key");
  return (
    <Page
      title="API keys"
      description={
        <>
          Keys for the whole account, each with its own scopes and limits. Every <Link to="/projects">project</Link>{" "}
          also has one.
        </>
      }
      actions={
        <Button kind="primary" icon="plus" disabled={Boolean(limitNotice)} onClick={() => openDialog(<CreateKey />)}>
          Create key
        </Button>
      }
    >
      {limitNotice}
      <Card>
        <ListTable
          label="API keys"
          list={keys}
          columns={{
            Key: (key) => (
              <>
                <Subject detail={<code>{key.prefix}…</code>}>{key.label}</Subject>
                {key.status === "active" && <Grace until={key.previous_expires_at} />}
              </>
            ),
            Status: ({ status, expires_at }) => (
              <>
                <Badge tone={tones[status]}>{label(status)}</Badge>
                {status === "active" && expires_at && <small>expires {formatDate(expires_at)}</small>}
              </>
            ),
            "Account access": ({ access }) => accessLevels[access].label,
            "Spend this month": ({ spent_this_month, monthly_spend }) =>
              formatMoney(spent_this_month) + (isZero(monthly_spend) ? "" : ` of ${formatPrice(monthly_spend)}`),
            "Last used": ({ last_used_at }) => (last_used_at ? <Relative time={last_used_at} /> : "Never"),
          }}
          actions={(key) => key.status !== "revoked" && <KeyMenu apiKey={key} />}
          empty={
            <Empty icon="key" title="No API keys yet">
              Give each server or script a key of its own, so that you can cap or revoke one without touching the rest.
            </Empty>
          }
        />
      </Card>
    </Page>
  );
}

const graces = [
  { value: "0", label: "Stops at once" },
  { value: "3600", label: "Works for 1 more hour" },
  { value: "86400", label: "Works for 24 more hours" },
  { value: "604800", label: "Works for 7 more days" },
];

function KeyMenu({ apiKey: key }: { apiKey: Key }) {
  const params = { path: { keyId: key.id } };

  async function replaceSecret(values: Values) {
    const { api_key } = await unwrap(
      api.rotateKey({ params, body: { grace_seconds: values.number("grace_seconds") } }),
    );
    showSecret({ title: "Your new API key", description: `It replaces the secret of ${key.label}.`, secret: api_key });
  }
  const rotate = () =>
    openDialog(
      <FormDialog
        title="Rotate this key?"
        description={`${key.label} gets a new secret, and keeps its settings and its spend.`}
        submit="Rotate key"
        action={replaceSecret}
      >
        <Select name="grace_seconds" label="The present secret" options={graces} initial="86400" />
      </FormDialog>,
    );
  const revoke = () =>
    confirmThen({
      title: "Revoke this key?",
      description: `Every request with ${key.label} fails from now on. There is no undo.`,
      submit: "Revoke key",
      success: "The key is revoked.",
      action: () => unwrap(api.revokeKey({ params })),
    });
  const whileActive = [
    { label: "Edit", run: () => openDialog(<EditKey apiKey={key} />) },
    { label: "Rotate", run: rotate },
  ];
  return (
    <Menu
      label={`Actions for ${key.label}`}
      items={[...(key.status === "active" ? whileActive : []), { label: "Revoke", danger: true, run: revoke }]}
    />
  );
}
