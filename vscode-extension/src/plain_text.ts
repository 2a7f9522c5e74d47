// File names and messages about a program are the user's text, in which VS Code must find no markup.

/** For a notification, where `[label](command:name)` would be a link that runs a command. */
export function plainMessage(text: string): string {
  return text.replaceAll("](", "]\u200B(");
}

/** For a lens, where `$(name)` would be an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll("$(", "$\u200B(");
}
