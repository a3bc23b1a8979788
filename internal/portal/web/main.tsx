import { render } from "preact";

render(<h1>{document.title}</h1>, document.body);
