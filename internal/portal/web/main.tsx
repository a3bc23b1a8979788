import { render } from "preact";
import { App } from "./app";
import { takeLinkToken } from "./lib/links";
import { startSession } from "./lib/session";
import { Failure } from "./ui/states";

async function start(root: Element): Promise<void> {
  try {
    takeLinkToken();
    await startSession();
    render(<App />, root);
  } catch (error) {
    render(
      <main class="auth">
        <Failure error={error} retry={() => location.reload()} />
      </main>,
      root,
    );
  }
}

void start(document.getElementById("root") ?? document.body);
