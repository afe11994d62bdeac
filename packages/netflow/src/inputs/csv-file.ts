import { CoralError } from '@coral/base';
import { readLines, type Input } from '@coral/io';
import type { Destination } from './flow-input.ts';
import { keyOf, TextRecords, type Fields, type Key } from './text-record.ts';
import { holdsNoFlow, NO_VALUE, vpcColumnsOf } from './vpc-log.ts';

const FLOWD =
  'unix_secs,unix_nsecs,sysuptime,exaddr,dpkts,doctets,first,last,engine_type,engine_id,srcaddr,dstaddr,nexthop,' +
  'input,output,srcport,dstport,prot,tos,tcp_flags,src_mask,dst_mask,src_as,dst_as';
const NFDUMP = `ts,te,td,sa,da,sp,dp,pr,flg,fwd,stos,ipkt,ibyt,opkt,obyt,in,out,sas,das,,,,,nh,,svln${','.repeat(19)}ra,eng,exid,tr`;
const NFDUMP_SHORT = 'firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,packets,bytes,flows';
/** Where the header was left out, the number of columns tells the layout. */
const LAYOUTS = [FLOWD, NFDUMP, `${NFDUMP},eth`, NFDUMP_SHORT].map((header) => header.split(',').map(keyOf));

const NO_RECORD = /^(#(?![A-Z/0]+[!?]?[,;])|[,;\s]*$|LOGFILE |No match|"?sep=)/;
/** A line with none of these is split at its spaces. */
const SEPARATORS = [';', ',', '\t'];
const LINES_PER_STEP = 8192;
const MAX_PREAMBLE = 100;

/** No value holds a separator, so quotes, which a spreadsheet may add, are simply dropped. */
function cellsOf(line: string): string[] {
  const separator = SEPARATORS.find((it) => line.includes(it));
  const bare = line.replaceAll('"', '');
  return separator ? bare.split(separator).map((cell) => cell.trim()) : bare.trim().split(/\s+/);
}

function columnsWithoutHeader(line: string, cells: readonly string[]): (Key | undefined)[] | undefined {
  const isSeparated = SEPARATORS.some((it) => line.includes(it));
  return vpcColumnsOf(cells) ?? (isSeparated ? LAYOUTS.find(({ length }) => length === cells.length) : undefined);
}

/** The text of `flowd-reader -Uc`, `flow-export -f2` or `nfdump -o csv`, or a VPC flow log. Files may be joined with `cat`. */
export async function* readCsvFile(input: Input, to: Destination): AsyncGenerator<void> {
  const records = new TextRecords(input.name, to);
  let columns: (Key | undefined)[] | undefined;
  const wanted = (keys?: (Key | undefined)[]): typeof columns => keys?.map((key) => records.wanted(key));
  /** nfdump ends with a summary of three lines. */
  let summaryLines = 0;
  let unknown: number | undefined;
  for await (const { number, text } of readLines(input)) {
    if (number % LINES_PER_STEP === 0) yield;
    const cells = cellsOf(text);
    const isData = /^\d/.test(cells[0]) && cells.length > 4;
    const keys = isData ? [] : cells.map(keyOf);
    const hasAny = (...some: Key[]): boolean => some.some((key) => keys.includes(key));
    if (hasAny('src', 'packetSrc') && hasAny('dst', 'packetDst')) {
      const missing =
        !hasAny('bytes') || !hasAny('first', 'last', 'eventTime') || hasAny('uptime') !== hasAny('seconds');
      if (missing) throw malformed(input, number, 'columns for the time and the bytes, beside the addresses');
      [columns, summaryLines, unknown] = [wanted(keys), 0, undefined];
    } else if (cells.includes('Summary')) summaryLines = 2;
    else if (NO_RECORD.test(text.trimStart()) || summaryLines-- > 0) continue;
    else if (!(columns ??= isData ? wanted(columnsWithoutHeader(text, cells)) : undefined)) {
      if (number - (unknown ??= number) > MAX_PREAMBLE) break;
    } else if (cells.length < columns.length || cells.slice(columns.length).join('') !== '') {
      records.reject(number, `${columns.length} columns, not ${cells.length}`);
    } else {
      const fields: Fields = {};
      columns.forEach((key, n) => key && cells[n] !== NO_VALUE && (fields[key] = cells[n]));
      if (holdsNoFlow(fields)) records.addGap(fields, number);
      else records.add(fields, number);
    }
  }
  if (unknown !== undefined && !columns) {
    throw malformed(
      input,
      unknown,
      'the text of flowd-reader -Uc, nfdump -o csv or nfdump -o json, or an AWS VPC flow log with its header line',
    );
  }
  records.finish();
}

function malformed(input: Input, line: number, expected: string): CoralError {
  return new CoralError('CORAL_MALFORMED', `${input.name}:${line}: expected ${expected}`);
}
