/** @typedef {{ number: number, low: number | null, high: number | null, broken: boolean }} Bucket */

/** @param {Api.Trend} trend @returns {Bucket[]} */
export function bucketsOf({ buckets, low, high, broken }) {
  const breaks = new Set(broken);
  return buckets.map((number, place) => ({ number, low: low[place], high: high[place], broken: breaks.has(number) }));
}

/**
 * A line through both extremes of every bucket, so no peak is lost, and broken wherever a sample was.
 * @param {Bucket[]} buckets
 * @param {(number: number) => number} position where a bucket number, or a fraction of one, lies on the x axis
 */
export function lineThrough(buckets, position) {
  /** @type {number[]} */
  const x = [];
  /** @type {(number | null)[]} */
  const y = [];
  for (const { number, low, high, broken } of buckets) {
    if (low !== null && high !== null) {
      // The nearer extreme goes first, which keeps a falling line from looking like a saw.
      const isFalling = (y.at(-1) ?? low) > (low + high) / 2;
      x.push(position(number));
      y.push(isFalling ? high : low);
      if (low !== high) {
        x.push(position(number + 0.5));
        y.push(isFalling ? low : high);
      }
    }
    if (broken) {
      x.push(position(number + 0.75));
      y.push(null);
    }
  }
  return { x, y };
}

/** The band of a channel's stated accuracy around a line; nothing if it states none. @param {(number | null)[]} y @param {Api.Channel} channel */
export function bandAround(y, { accuracy, relative_accuracy: relative }) {
  /** @param {number} side */
  const edge = side => y.map(value => value === null ? null : value + side * (accuracy + relative * Math.abs(value)));
  return accuracy || relative ? { low: edge(-1), high: edge(1) } : {};
}
