import { setTimeout as pause } from "node:timers/promises";

/** Long enough for a loaded machine. Only a failure waits it out. */
export const patienceMilliseconds = 90_000;

/** Repeats `attempt` until it throws nothing. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + patienceMilliseconds;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await pause(100);
    }
  }
}
