import { randomBytes } from "node:crypto";

function attribute(text: string): string {
  return text.replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The page of a view. It holds nothing of the program's, may load only these two files, and refuses markup in strings. */
export function viewPage(script: string, style: string): string {
  const nonce = randomBytes(16).toString("hex");
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <link rel="stylesheet" nonce="${nonce}" href="${attribute(style)}">
  </head>
  <body><script nonce="${nonce}" src="${attribute(script)}"></script></body>
</html>`;
}
