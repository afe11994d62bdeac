// Export datagrams for tests, built with none of the product's code.
import { pcapFile } from '@coral/testing';

export const NOW = 1_700_000_100;

/** Pairs of a width in bytes and a number, or bytes as they are. */
export function pack(...parts) {
  const number = ([width, value]) =>
    Buffer.from(
      BigInt(value)
        .toString(16)
        .padStart(2 * width, '0'),
      'hex',
    );
  return Buffer.concat(parts.map((part) => (Array.isArray(part) ? number(part) : part)));
}
export const words = (width, values) => pack(...values.map((value) => [width, value]));

export function v5(flows, { seconds = NOW, uptime = 100_000, sequence = 0, rate = 0, count = flows.length } = {}) {
  const records = flows.map(({ src = 0x0a000001, packets = 1, bytes = 100, first = uptime, last = uptime, ...key }) => {
    const { protocol = 6, sport = 1024, dport = 80 } = key;
    return pack(
      words(4, [src, 0x0a000002, 0, 0, packets, bytes, first, last]),
      words(2, [sport, dport, 0]),
      [1, protocol],
      [9, 0],
    );
  });
  return pack([2, 5], [2, count], words(4, [uptime, seconds, 0, sequence]), [2, 0], [2, rate], ...records);
}

export function set(id, ...parts) {
  const body = pack(...parts);
  return pack([2, id], [2, 4 + body.length], body);
}

export function v9(sets, { seconds = NOW, uptime = 100_000, sequence = 0, domain = 0 } = {}) {
  return pack([2, 9], [2, sets.length], words(4, [uptime, seconds, sequence, domain]), ...sets);
}

export function ipfix(sets, { seconds = NOW, sequence = 0, domain = 0 } = {}) {
  return pack([2, 10], [2, 16 + pack(...sets).length], words(4, [seconds, sequence, domain]), ...sets);
}

/** A field is its element, its length and perhaps its enterprise. */
const specifiers = (fields) =>
  fields.map(([id, length, enterprise]) =>
    enterprise ? pack([2, id + 0x8000], [2, length], [4, enterprise]) : words(2, [id, length]),
  );

export const template = (setId, id, fields) => set(setId, words(2, [id, fields.length]), ...specifiers(fields));
export const v9Options = (id, scope, fields) =>
  set(1, words(2, [id, 4, 4 * fields.length]), ...specifiers([scope, ...fields]));
export const ipfixOptions = (id, fields) => set(3, words(2, [id, fields.length, 1]), ...specifiers(fields));

/** Addresses, packets and bytes, and a record of them. */
export const BASIC = [
  [8, 4],
  [12, 4],
  [2, 4],
  [1, 4],
];
export const basic = (packets = 1, bytes = 100) => words(4, [0x0a000001, 0x0a000002, packets, bytes]);

export function sflow(samples, { sequence = 0, agent = 0x0a000009 } = {}) {
  return pack(words(4, [5, 1, agent, 0, sequence, 1000, samples.length]), ...samples);
}

export const item = (tag, ...parts) => pack([4, tag], [4, pack(...parts).length], ...parts);
export const sflowSample = (rate, tag, ...parts) => item(1, words(4, [1, 0, rate, 0, 0, 0, 0, 1]), item(tag, ...parts));

export function ipPacket(payload, { sender = 1, fragment = 0 } = {}) {
  return pack(
    [2, 0x4500],
    [2, 20 + payload.length],
    [2, 7],
    [2, fragment],
    [2, 0x4011],
    [2, 0],
    [4, 0xc0000200 + sender],
    [4, 0xc0000264],
    payload,
  );
}

export const udpDatagram = (payload, port = 2055, from = 40_000) =>
  pack(words(2, [from, port, 8 + payload.length, 0]), payload);

/** A trace of datagrams, each bytes alone or `{ bytes, sender, from, port, time }`. */
export function traceOf(datagrams) {
  const packets = datagrams.map((it) => {
    const { bytes, sender, from, port, time = NOW } = Buffer.isBuffer(it) ? { bytes: it } : it;
    return { time, bytes: ipPacket(udpDatagram(bytes, port, from), { sender }) };
  });
  return pcapFile(packets, { linkType: 101 });
}
