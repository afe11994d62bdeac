import { clockTime, offsetAt, timesShowing } from '../zone.ts';

const DAY = 86_400;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const TICK_MICROS = [10, 100, 1000, 10_000, 100_000].flatMap((power) => [power, 2 * power, 5 * power]);
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 10_800, 21_600, 43_200];
const TICK_STEPS = [...TICK_SECONDS, ...[1, 2, 4, 7, 14].map((days) => days * DAY)];
const TICK_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 600, 6000, 12_000];
const MAX_TICKS = 9;
/** Labels with fractions of a second are longer. */
const MAX_FINE_TICKS = 6;

interface Tick {
  readonly time: number;
  readonly label: string;
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, n) => (first + n) * step);
}

function fineTicks(from: number, to: number, zone: string, micros: number): Tick[] {
  const second = Math.floor(from);
  return multiples(micros, (from - second) * 1e6, (to - second) * 1e6).map((offset) => {
    const time = second + offset / 1e6;
    return { time, label: clockTime(time, zone, 7 - String(micros).length).slice(11) };
  });
}

/** At round readings of the zone's clocks, so they are unevenly spaced where the clocks change. */
function clockTicks(from: number, to: number, zone: string, step: number): Tick[] {
  const offsets = [from, to].map((time) => offsetAt(time, zone));
  return multiples(step, from + Math.min(...offsets), to + Math.max(...offsets)).flatMap((reading) => {
    const date = new Date(reading * 1000);
    const times = timesShowing(reading, zone);
    if (reading % DAY === 0) return { time: times[0], label: `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}` };
    const label = date.toISOString().slice(-13, step < 60 ? -5 : -8);
    const shown = times.filter((time) => time + offsetAt(time, zone) === reading);
    return (step > 3600 ? shown.slice(0, 1) : shown).map((time) => ({ time, label }));
  });
}

function monthTicks(from: number, to: number, zone: string): Tick[] {
  const step = TICK_MONTHS.find((each) => (to - from) / (each * 30.44 * DAY) < MAX_TICKS) ?? 12_000;
  const monthOf = (time: number): number => time / (30.436875 * DAY);
  return multiples(step, Math.max(0, monthOf(from) - 1), monthOf(to) + 1).map((month) => ({
    time: timesShowing(Date.UTC(1970, month) / 1000, zone)[0],
    label: month % 12 === 0 ? String(1970 + month / 12) : MONTHS[month % 12],
  }));
}

/** Round instants for an axis, with their labels. */
export function timeTicks(from: number, to: number, zone: string): Tick[] {
  const micros = TICK_MICROS.find((each) => (1e6 * (to - from)) / each < MAX_FINE_TICKS);
  if (micros) return fineTicks(from, to, zone, micros);
  const step = TICK_STEPS.find((each) => (to - from) / each < MAX_TICKS);
  const ticks = step ? clockTicks(from, to, zone, step) : monthTicks(from, to, zone);
  return ticks.filter(({ time }) => from <= time && time <= to).sort((a, b) => a.time - b.time);
}
