/** Tests change these, to take small traces down the fast lane and to cut ranges anywhere. */
export const laneTuning: { leastBytes: number; rangeBytes?: () => number } = {
  /** A trace that is shorter is not worth the lane's memory and threads. */
  leastBytes: 256 << 10,
};
