// Keeps answers in the order of their questions.

/**
 * Returns a function that starts a task. Calls that come while it runs are
 * merged into one more run after it. So only one question is ever under way,
 * a late answer cannot replace a newer one, and no queue builds up.
 * @param {() => Promise<void>} task
 */
export function oneAtATime(task) {
  let [running, wanted] = [false, false];
  return async () => {
    wanted = true;
    if (running) return;
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await task();
      }
    } finally {
      running = false;
    }
  };
}
