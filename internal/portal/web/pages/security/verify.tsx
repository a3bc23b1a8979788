import { api, unwrap } from "../../lib/api";
import { useMe } from "../../lib/session";
import { Button, change } from "../../ui/button";
import { Notice } from "../../ui/notice";

export function VerifyNotice() {
  const { user } = useMe();
  if (user.email_verified) return null;
  const resend = () => change(unwrap(api.sendVerification()), "A new link is on its way.");
  return (
    <Notice tone="warn" icon="mail" actions={<Button onClick={resend}>Send a new link</Button>}>
      <strong>Verify your address.</strong> Open the link that we sent to {user.email}.
    </Notice>
  );
}
