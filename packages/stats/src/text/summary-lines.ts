// The statistics that crl_stats prints, as columns and as labelled lines.
import { formatTime } from '@coral/base';
import { groupDigits, secondsOf } from '@coral/base/internal';
import type { Column, Value } from '@coral/t2/internal';
import type { FamilySummary } from '../family-summary.ts';
import type { Summary } from '../summary.ts';

export interface Statistic extends Column {
  readonly label: string;
  readonly of: (summary: Summary) => Value;
}

/** In a label, `%` stands for IPv4 or IPv6. */
const FAMILY_STATISTICS: readonly [key: keyof FamilySummary, column: string, label: string][] = [
  ['bytes', 'bytes', '% bytes'],
  ['packets', 'pkts', '% pkts'],
  ['flows', 'flows', '% flows'],
  ['addresses', 'addresses', 'Unique % addresses'],
  ['sources', 'sources', 'Unique % source addresses'],
  ['destinations', 'destinations', 'Unique % destination addresses'],
  ['tcpSourcePorts', 'tcp_sports', 'Unique % TCP source ports'],
  ['tcpDestinationPorts', 'tcp_dports', 'Unique % TCP destination ports'],
  ['udpSourcePorts', 'udp_sports', 'Unique % UDP source ports'],
  ['udpDestinationPorts', 'udp_dports', 'Unique % UDP destination ports'],
  ['icmpTypeCodes', 'icmp_type_codes', 'Unique % ICMP type/codes'],
];

export function statistics({ flows }: { flows: boolean }): Statistic[] {
  const ofFamily = (family: 'ipv4' | 'ipv6'): Statistic[] =>
    FAMILY_STATISTICS.filter(([key]) => flows || key !== 'flows').map(([key, column, label]) => ({
      name: `${family}_${column}`,
      type: 'integer',
      label: label.replace('%', family.replace('ip', 'IP')),
      of: (summary) => summary[family][key],
    }));
  return [
    { name: 'first', type: 'time', decimals: 9, label: 'First timestamp', of: ({ first }) => first },
    { name: 'last', type: 'time', decimals: 9, label: 'Last timestamp', of: ({ last }) => last },
    { name: 'unknown', type: 'integer', label: 'Unknown encapsulation', of: ({ unknown }) => unknown },
    ...ofFamily('ipv4'),
    ...ofFamily('ipv6'),
    { name: 'non_ip', type: 'integer', label: 'non-IP pkts', of: ({ nonIp }) => nonIp },
  ];
}

export type Labelled = readonly [label: string, value: Value];

export function labelledLines(lines: readonly Labelled[], human = false): string {
  const width = Math.max(...lines.map(([label]) => label.length));
  const line = ([label, value]: Labelled): string =>
    human ? `${`${label}:`.padEnd(width + 1)} ${friendly(value).padStart(20)}` : `${label}: ${plain(value)}`;
  return lines.map(line).join('\n');
}

function plain(value: Value): string {
  return typeof value === 'bigint' ? formatTime(value) : String(value ?? 'unknown');
}

function friendly(value: Value): string {
  if (typeof value === 'number') return groupDigits(value);
  if (typeof value !== 'bigint') return plain(value);
  return `${plain(value)} (${new Date(1000 * secondsOf(value)).toISOString().slice(0, 19).replace('T', ' ')} UTC)`;
}
