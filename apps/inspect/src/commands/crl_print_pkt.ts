import { parseSeconds, usageError } from '@coral/base/internal';
import type { Capture } from '@coral/capture';
import { FORMAT_OPTION, PARTIAL_OPTIONS, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { Packet, type PrintOptions } from '@coral/proto';
import { packetAsJson, packetAsText } from '@coral/proto/internal';
import { RotatingFile } from '@coral/rotfile';
import type { Column, Value } from '@coral/t2/internal';
import { PacketLines, type LineOptions } from '@coral/trace/internal';
import { headings, integers, texts, UNTIMED_SETTINGS } from '../counting.ts';

function lineColumns({ hexTimes, extra, checksum }: LineOptions): Column[] {
  return [
    { name: 'time', type: hexTimes ? 'text' : 'time' },
    ...texts('iface', 'src', 'dst', 'proto'),
    ...integers('length', 'sport', 'dport'),
    ...(extra ? [...integers('ip.tos', 'ip.id', 'ip.ttl', 'tcp.seq', 'tcp.ack'), ...texts('flags')] : []),
    ...(checksum ? integers('ip.sum', 'ip.sum.ok') : []),
  ];
}

async function* inFull(
  capture: Capture,
  describe: typeof packetAsText,
  options: PrintOptions,
): AsyncGenerator<Uint8Array> {
  const packet = new Packet();
  let number = 0;
  for await (const batch of capture.batches()) {
    let text = '';
    for (packet.over(batch); packet.advance();) text += describe(packet, ++number, options);
    yield Buffer.from(text, 'latin1');
  }
}

async function* inShort(capture: Capture, options: LineOptions): AsyncGenerator<Buffer> {
  const lines = new PacketLines(capture.interfaces, options);
  for await (const batch of capture.batches()) yield lines.format(batch);
}

async function printAll(heading: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  const stdout = new RotatingFile('-');
  await stdout.begin(0n);
  await stdout.write(Buffer.from(heading));
  for await (const piece of pieces) await stdout.write(piece);
}

const VALUE_OF = { text: String, integer: Number, number: Number, time: parseSeconds };

export default defineCommand({
  name: 'crl_print_pkt',
  summary: "print each packet's headers, field by field or in one line",
  operands: 'SOURCE…',
  description:
    'What is not parsed is shown in hex and ASCII. Several sources are printed one after another unless -Csort is given.\n--format json gives an object for each packet; csv and parquet need -s.',
  examples: [
    'crl_print_pkt -Cp=3 sample:',
    'crl_print_pkt -s -e trace.pcap',
    'crl_print_pkt -m5 --format json dns.pcap',
  ],
  settings: UNTIMED_SETTINGS,
  options: {
    minLayer: { short: 'm', value: 'N', parse: integerOption(1, 7), help: 'print only layers from N up (default: 1)' },
    maxLayer: { short: 'l', value: 'N', parse: integerOption(1, 7), help: 'print only layers up to N (default: 7)' },
    joined: { short: 'H', help: "print IPv6's extension headers on its line" },
    apart: { short: 'h', help: 'print them on lines of their own (the default)' },
    short: { short: 's', help: 'print one line for each packet' },
    checksum: { short: 'c', help: 'print and verify the IPv4 checksum' },
    hexTimes: { short: 'x', help: 'with -s, print times in hex, as the source keeps them' },
    extra: { short: 'e', help: 'with -s, also print ToS, ID, TTL, and TCP sequence, acknowledgment and flags' },
    ...PARTIAL_OPTIONS,
    ...FORMAT_OPTION,
  },
  async run(context) {
    const { options, log } = context;
    const { format = 'text', minLayer = 1, maxLayer = 7, short } = options;
    if (minLayer > maxLayer) throw usageError(`-m${minLayer} -l${maxLayer} leaves no layer`);
    if (!short && format !== 'text' && format !== 'json') throw usageError(`--format ${format} needs -s`);
    if (!short && (options.hexTimes || options.extra)) log.warn('-x and -e have no effect without -s');
    if (short && (options.minLayer ?? options.maxLayer ?? options.joined))
      log.warn('-m, -l and -H have no effect with -s');
    const joinExtensions = Object.keys(options).findLast((key) => key === 'joined' || key === 'apart') === 'joined';
    const printing = { minLayer, maxLayer, joinExtensions, ipChecksum: options.checksum };
    const columns = lineColumns(options);

    await withCapture(context, {}, (capture) => {
      if (!short) return printAll('', inFull(capture, format === 'json' ? packetAsJson : packetAsText, printing));
      const lines = inShort(capture, options);
      if (format === 'text') return printAll(headings(columns), lines);
      return withRecords(context, columns, async (out) => {
        const rowOf = (line: string): Value[] =>
          line.split('\t').map((cell, n) => (cell === '-' ? undefined : VALUE_OF[columns[n].type](cell)));
        for await (const text of lines) await out.rows(text.toString('latin1').split('\n').slice(0, -1).map(rowOf));
      });
    });
  },
});
