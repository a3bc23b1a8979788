import { useState } from "preact/hooks";
import { publicApi, unwrap } from "../../lib/api";
import { Button, Link } from "../../ui/button";
import { EmailField } from "../../ui/field";
import { Form, type Values } from "../../ui/form";
import { AuthPage } from "./layout";

export function RequestMagicLink() {
  return (
    <RequestLink
      title="Sign in with a link"
      description="No password needed. If you are new, the link creates your account."
      send={(email) => unwrap(publicApi.requestMagicLink({ body: { email } }))}
      sent={(email) => `We sent a link to ${email}.`}
    />
  );
}

export function ForgotPassword() {
  return (
    <RequestLink
      title="Reset your password"
      description="We will send you a link to choose a new one."
      send={(email) => unwrap(publicApi.forgotPassword({ body: { email } }))}
      sent={(email) => `If ${email} has an account, a link is on its way.`}
    />
  );
}

interface Props {
  title: string;
  description: string;
  send(email: string): Promise<unknown>;
  sent(email: string): string;
}

function RequestLink({ title, description, send, sent }: Props) {
  const [sentTo, setSentTo] = useState<string>();
  const footer = <Link to="/signin">Back to sign in</Link>;

  async function request(values: Values) {
    await send(values.text("email"));
    setSentTo(values.text("email"));
  }

  return sentTo ? (
    <AuthPage
      icon="mail"
      title="Check your inbox"
      description={`${sent(sentTo)} It works once, for 15 minutes.`}
      footer={footer}
    >
      <Button onClick={() => setSentTo(undefined)}>Use another address</Button>
    </AuthPage>
  ) : (
    <AuthPage title={title} description={description} footer={footer}>
      <Form submit="Send link" action={request} blame={{ invalid_email: "email" }}>
        <EmailField />
      </Form>
    </AuthPage>
  );
}
