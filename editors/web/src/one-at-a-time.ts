/** Gives a function that starts `work`. Any calls while it runs start it once more afterwards. */
export function oneAtATime(work: () => Promise<void>): () => void {
  let isRunning = false;
  let isWantedAgain = false;
  return function start() {
    isWantedAgain = isRunning;
    if (isRunning) return;
    isRunning = true;
    void work().finally(() => {
      isRunning = false;
      if (isWantedAgain) start();
    });
  };
}
