// Where mailed links lead. Mail scanners open links, so nothing here happens without a click.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, publicApi, unwrap } from "../../lib/api";
import { destination, linkToken, waiting } from "../../lib/links";
import type { Memo } from "../../lib/memo";
import { redirect } from "../../lib/router";
import { product, reload, useMe } from "../../lib/session";
import { Button, Link } from "../../ui/button";
import { NewPasswordField } from "../../ui/field";
import { Form } from "../../ui/form";
import type { IconName } from "../../ui/icon";
import { SignInForm, signOut } from "./enter";
import { AuthPage } from "./layout";

export function MagicLanding() {
  const [token] = useState(linkToken);
  if (!token) return <LinkMissing />;
  return (
    <AuthPage
      icon="key"
      title="Finish signing in"
      description={`Continue to your ${product().name} account on this device.`}
      footer={<NewLink to="/link" />}
    >
      <SignInForm
        submit="Continue"
        signIn={(_, totp_code) => unwrap(publicApi.redeemMagicLink({ body: { token, totp_code } }))}
      />
    </AuthPage>
  );
}

export function ResetLanding() {
  const [token] = useState(linkToken);
  if (!token) return <LinkMissing />;
  return (
    <AuthPage
      title="Choose a new password"
      description="This signs you out everywhere else."
      footer={<NewLink to="/forgot" />}
    >
      <SignInForm
        submit="Set password"
        signIn={(values, totp_code) =>
          unwrap(publicApi.resetPassword({ body: { token, password: values.text("password"), totp_code } }))
        }
      >
        <NewPasswordField name="password" label="New password" />
      </SignInForm>
    </AuthPage>
  );
}

export function InviteLanding() {
  return (
    <WaitingLanding
      memo={waiting.invite}
      icon="users"
      title="Join the project"
      submit="Accept invite"
      success="You have joined the project."
      redeem={async (token) => `/projects/${(await unwrap(api.acceptInvite({ body: { token } }))).project_id}`}
    >
      You have been invited to a project on {product().name}.
    </WaitingLanding>
  );
}

export function ConfirmLanding() {
  return (
    <WaitingLanding
      memo={waiting.confirm}
      icon="mail"
      title="Confirm your address"
      submit="Confirm address"
      success="Your address is confirmed."
      redeem={async (token) => void (await unwrap(api.confirmEmail({ body: { token } })))}
    >
      Your account will use the address that this link was sent to.
    </WaitingLanding>
  );
}

interface WaitingProps {
  memo: Memo<string>;
  icon: IconName;
  title: string;
  submit: string;
  success: string;
  /** May name the page to go on to. */
  redeem(token: string): Promise<string | undefined>;
  children: ComponentChildren;
}

function WaitingLanding({ memo, icon, title, submit, success, redeem, children }: WaitingProps) {
  const { user } = useMe();
  const [token] = useState(() => linkToken() ?? memo.read());
  if (!token) return <LinkMissing />;

  const leave = (path?: string) => {
    memo.forget();
    redirect(path ?? destination());
  };
  const action = async () => {
    const path = await redeem(token);
    // The next page may be a project that the user has only just joined.
    await reload();
    leave(path);
  };
  const footer = (
    <>
      Signed in as <strong>{user.email}</strong>.{" "}
      <Button kind="quiet" onClick={signOut}>
        Use another account
      </Button>
    </>
  );
  return (
    <AuthPage icon={icon} title={title} description={children} footer={footer}>
      <Form
        submit={submit}
        success={success}
        action={action}
        secondary={<Button onClick={() => leave()}>Not now</Button>}
      />
    </AuthPage>
  );
}

function NewLink({ to }: { to: string }) {
  return (
    <>
      Link expired? <Link to={to}>Get a new one</Link>
    </>
  );
}

function LinkMissing() {
  return (
    <AuthPage icon="alert" title="This link is incomplete" description="Open it again from the mail that we sent you.">
      <Link to="/" class="button secondary">
        Go to your account
      </Link>
    </AuthPage>
  );
}
