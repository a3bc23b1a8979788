import { product } from "../lib/session";

export function Brand() {
  const { name, logo_url } = product();
  return (
    <span class="brand">
      {logo_url ? (
        <img src={logo_url} alt="" />
      ) : (
        <span class="monogram" aria-hidden="true">
          {[...name][0]}
        </span>
      )}
      {name}
    </span>
  );
}
