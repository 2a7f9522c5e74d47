// File names and messages about a program are the user's text, in which VS Code must find no markup.

/** For a notification, where `[label](command:name)` would be a link that runs a command. */
export function plainMessage(text: string): string {
  return text.replaceAll("](", "]\u200B(");
}

/** For a lens or the status bar, where `$(name)` would be an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll("$(", "$\u200B(");
}

/** For a place with room for one short line. In a decoration, a control character would also end the CSS string. */
export function oneLine(text: string, longest: number): string {
  const characters = Array.from(text.replace(/[\s\p{Cc}]+/gu, " "));
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}
