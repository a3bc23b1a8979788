import { Link } from "../ui/button";
import { Card, Page } from "../ui/page";
import { Empty } from "../ui/states";

export function NotFound({ what, back: [path, name] }: { what: string; back: [string, string] }) {
  const action = (
    <Link to={path} class="button secondary">
      Go to {name}
    </Link>
  );
  return (
    <Page title="Not found">
      <Card>
        <Empty icon="info" title={`There is no such ${what}`} action={action}>
          It may have been deleted, or it may belong to another account.
        </Empty>
      </Card>
    </Page>
  );
}
