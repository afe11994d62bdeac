// Describes a trace, its interfaces and its blocks, as the lines that crl_info prints.
import { formatTime } from '@coral/base';
import { formatIomode, formatRule } from '@coral/config';
import { LinkType, protocolName } from '@coral/proto';
import { protocolOfLinkType } from '@coral/proto/internal';
import type { InterfaceInfo, StoredBlock } from '../format.ts';
import type { TraceReader } from '../reading/trace-reader.ts';
import type { RecordCount } from './record-counts.ts';

type Fields = Record<string, string | number | false | undefined>;

const CLOCKS = { dag: 'DAG, 2^-32 s', microsecond: 'microseconds', nanosecond: 'nanoseconds' };

/** A line of `name: value` for each field that has a value. */
function lines(indent: number, fields: Fields): string[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    value === undefined || value === false || value === '' ? [] : `${' '.repeat(indent)}${name}: ${value}`,
  );
}

export function fileLines({ format, compression, comment }: TraceReader): string[] {
  return lines(2, { format: format.name, compression, comment });
}

export function interfaceLines({
  name,
  physical,
  linkType,
  snapLength,
  clock,
  iomode = {},
  captureTime,
}: InterfaceInfo): string[] {
  const type: LinkType = linkType;
  return [
    ...lines(4, {
      name,
      physical,
      'link type':
        type !== LinkType.NONE &&
        (physical === 'pos' && type === LinkType.PPP_HDLC
          ? 'UoPOS'
          : `${protocolName(protocolOfLinkType(type))} (${type})`),
      'snap length': snapLength > 0 && snapLength,
      clock: CLOCKS[clock],
      iomode: formatIomode({ ...iomode, bandwidth: undefined, physical: undefined }),
      bandwidth: iomode.bandwidth && `${iomode.bandwidth / 1e6} Mbit/s`,
      'capture time': captureTime !== undefined && formatTime(captureTime),
    }),
    ...(iomode.rules ?? []).flatMap((rule) => lines(4, { rule: formatRule(rule) })),
  ];
}

export function countLines(sums: RecordCount | undefined, blocks: number | undefined): string[] {
  if (!sums) return lines(4, { blocks, records: 0 });
  const { areCells, count, bytes, lost, first, last } = sums;
  return lines(4, {
    blocks,
    [areCells ? 'cells' : 'packets']: count,
    bytes: !areCells && bytes,
    lost,
    first: formatTime(first),
    last: formatTime(last),
    duration: formatTime(last - first),
  });
}

export function blockLine(number: number, { iface, count, lost, unknownCircuits, begin, end }: StoredBlock): string {
  const counts = `${count} cells, ${lost} lost, ${unknownCircuits} on unknown circuits`;
  return `  block ${number}: interface ${iface}, ${counts}, ${formatTime(begin)} to ${formatTime(end)}`;
}
