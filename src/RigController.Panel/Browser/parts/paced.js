/**
 * Wraps a job that fetches something, so that it can be asked for at any rate but runs once at a time, with a rest between.
 * A failure waits for the next try: the lost connection that causes one is shown elsewhere.
 * @param {number} rest in milliseconds
 * @param {() => Promise<unknown>} job
 */
export function paced(rest, job) {
  let readyAt = 0;
  return () => {
    if (performance.now() >= readyAt) {
      readyAt = Infinity;
      job().then(() => rest, () => Math.max(rest, 1000)).then(wait => readyAt = performance.now() + wait);
    }
  };
}
