import type { Update, Wish } from "../src/debug/messages";
import { html } from "./dom";
import "./view.css";

const host = acquireVsCodeApi();

export function wish(message: Wish): void {
  host.postMessage(message);
}

/** Puts the parts under a line for the status. They appear with the first answer, and fade while it is out of date. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- A message has no type of its own.
export function startView<Answer>(parts: readonly HTMLElement[], draw: (answer: Answer) => void): void {
  const status = html("p", { id: "status", role: "status" });
  const main = html("main", { hidden: "" }, ...parts);
  document.body.append(status, main);
  window.addEventListener("message", ({ data }: MessageEvent<Update<Answer>>) => {
    status.textContent = status.title = data.status;
    main.classList.toggle("stale", data.answer === undefined);
    if (data.answer !== undefined) {
      main.hidden = false;
      draw(data.answer);
    }
  });
  wish({ kind: "show" });
}
