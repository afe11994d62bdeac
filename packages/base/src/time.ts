/** An instant since 1970, or a duration, in nanoseconds. A double cannot hold one exactly. */
export type Time = bigint;

export const NANOS_PER_SECOND = 1_000_000_000n;

/** A time from whole seconds and nanoseconds. */
export function makeTime(seconds: number, nanos = 0): Time {
  return BigInt(seconds) * NANOS_PER_SECOND + BigInt(nanos);
}

/** The wall clock. */
export function currentTime(): Time {
  return BigInt(Date.now()) * 1_000_000n;
}

/** The whole seconds of a time. */
export function secondsOf(time: Time): number {
  return Number(time / NANOS_PER_SECOND);
}

/** The nanoseconds past the whole second. */
export function nanosOf(time: Time): number {
  return Number(time % NANOS_PER_SECOND);
}

/** A time as a number of seconds. It may lose the last digits, so use it for rates and not for timestamps. */
export function toSeconds(time: Time): number {
  return Number(time) / 1e9;
}

/** A time as decimal seconds. Digits beyond `decimals` are cut, not rounded. */
export function formatTime(time: Time, decimals = 9): string {
  if (time < 0n) return `-${formatTime(-time, decimals)}`;
  const fraction = String(nanosOf(time)).padStart(9, '0').slice(0, decimals);
  return decimals > 0 ? `${secondsOf(time)}.${fraction}` : String(secondsOf(time));
}

/** Reads decimal seconds with up to nine decimals, exactly. */
export function parseSeconds(text: string): Time | undefined {
  const match = /^(?=\.?\d)(\d{0,12})(?:\.(\d{0,9}))?$/.exec(text);
  if (!match) return undefined;
  return makeTime(Number(match[1]), Number((match[2] ?? '').padEnd(9, '0')));
}

/** A rate over no time is 0. */
export function perSecond(count: number, duration: Time): number {
  return duration > 0n ? count / toSeconds(duration) : 0;
}

/** A longer run of idle intervals is skipped, with a warning. */
export const MAX_IDLE_INTERVALS = 10_000;
