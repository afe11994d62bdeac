import { build } from '@coral/proto';
import { pcapFile, run, scratchFile } from '@coral/testing';

export const seed = ['--seed', '1'];

export function frame({ src = '10.0.0.1', dst = '10.0.0.2', sport = 5000, dport = 80, length = 100, syn, vlan }) {
  const segment = Buffer.from(build.tcp(sport, dport));
  segment[13] = syn ? 0x02 : 0x10;
  const v6 = src.includes(':');
  const ip = build[v6 ? 'ipv6' : 'ipv4']({ src, dst, protocol: 6, length }, segment);
  const type = v6 ? 0x86dd : 0x0800;
  if (!vlan) return build.ethernet(type, ip);
  return build.ethernet(0x8100, Buffer.concat([Buffer.of(0, vlan, type >> 8, type), ip]));
}

/** A trace of these packets, a millisecond apart unless they say when. */
export function traceOf(packets) {
  return scratchFile('t.pcap', pcapFile(packets.map((it, n) => ({ time: it.time ?? 1 + n / 1000, bytes: frame(it) }))));
}

/** Each table's rows by its name, those of later IDs and intervals after the earlier. */
export function tablesIn(text) {
  const tables = {};
  for (const [, name, body] of text.matchAll(/^# begin (.*) \(expired\) ID.*\n#.*\n((?:[^#].*\n)*)/gm)) {
    (tables[name] ??= []).push(...body.split('\n').flatMap((line) => (line ? [line.split('\t')] : [])));
  }
  return tables;
}

export function tables(command, ...args) {
  const { status, stdout, stderr } = run(command, args.flat());
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return tablesIn(stdout);
}

export const sum = (rows, column) => rows.reduce((total, row) => total + Number(row.at(column)), 0);
export const lines = (rows) => rows.map((row) => row.join(' '));
