// What is wrong with an exporter, in words.
import { groupDigits } from '@coral/base/internal';
import type { StoredExporter } from '@coral/store';
import { formatDuration } from '../time.ts';
import { formatShare } from '../units.ts';

/** Seconds. A router with little traffic may send only once a minute. */
const [LONG_SILENCE, LONG_SKEW] = [300, 10];
/** A running collector records every 10 s. */
const COLLECTOR_SILENCE = 60;

export interface Problem {
  readonly kind: 'silence' | 'loss' | 'templates' | 'clock';
  readonly text: string;
}

export const isUnwatched = ({ recordedAt }: StoredExporter): boolean =>
  Date.now() / 1000 - recordedAt > COLLECTOR_SILENCE;

const counted = (count: number, noun: string): string => `${groupDigits(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Such as `12 datagrams (1.5%)`, for each thing of which any was lost. */
export function lossesOf(it: StoredExporter): string[] {
  const kinds = [
    [it.lostDatagrams, it.datagrams, 'datagram'],
    [it.lostRecords, it.records, 'record'],
    [it.droppedSamples, it.records, 'sample'],
  ] as const;
  return kinds.flatMap(([lost, come, noun]) =>
    lost > 0 ? `${counted(lost, noun)} (${formatShare(lost, lost + come)})` : [],
  );
}

export function skewText(seconds: number): string {
  return seconds === 0 ? 'none' : `${formatDuration(Math.abs(seconds))} ${seconds > 0 ? 'ahead' : 'behind'}`;
}

export function problemsOf(it: StoredExporter): Problem[] {
  const { lastDatagram, asOf, setsAwaitingTemplate: waiting, setsWithoutTemplate: dropped, clockSkew = 0 } = it;
  const [silence, losses] = [asOf - (lastDatagram ?? asOf), lossesOf(it)];
  const all: [Problem['kind'], boolean, string][] = [
    [
      'silence',
      lastDatagram === undefined,
      'It is expected, and has sent nothing. Check where it exports to, and any firewall.',
    ],
    [
      'silence',
      silence > LONG_SILENCE,
      `It has sent nothing for ${formatDuration(silence)}, so its traffic is not being counted.`,
    ],
    ['loss', losses.length > 0, `Lost: ${losses.join(' and ')}. Its traffic is counted too low.`],
    ['templates', waiting > 0, `Waiting for a template: ${counted(waiting, 'data set')}, not yet counted.`],
    [
      'templates',
      dropped > 0,
      `Given up for want of a template: ${counted(dropped, 'data set')}. Have it send templates more often.`,
    ],
    ['clock', Math.abs(clockSkew) > LONG_SKEW, `Its clock is ${skewText(clockSkew)}. Check its time source.`],
  ];
  return all.flatMap(([kind, isWrong, text]) => (isWrong ? { kind, text } : []));
}
