export function download(name: string, content: Blob): void {
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  // Safari reads the blob only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
