import { setTimeout as sleep } from "node:timers/promises";

/** Only a failing test waits this long. */
export const PATIENCE_MILLISECONDS = Number(process.env.PATIENCE ?? 60) * 1000;

/** Repeats `attempt` until it stops throwing, and returns its value. */
export async function eventually(attempt, patience = PATIENCE_MILLISECONDS) {
  const deadline = Date.now() + patience;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
