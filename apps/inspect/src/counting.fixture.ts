import { build } from '@coral/proto';
import { pcapFile, run, scratchFile, t2Rows } from '@coral/testing';

/** An Ethernet frame whose IP packet is `length` bytes long. */
export function frame({
  src = '192.0.2.1',
  dst = '198.51.100.2',
  protocol = 6,
  sport = 1024,
  dport = 80,
  ...rest
} = {}) {
  const { length = 100, vlan = 0, tos = 0, flags = 0x10, fragment = 0 } = rest;
  const isIpv6 = src.includes(':');
  const payload = Buffer.alloc(length - (isIpv6 ? 40 : 20));
  (protocol === 6 ? build.tcp(sport, dport, undefined, flags) : build.words(sport, dport)).copy(payload);
  const ip = (isIpv6 ? build.ipv6 : build.ipv4)({ src, dst, protocol, fragment }, payload);
  ip.writeUInt16BE(ip.readUInt16BE(0) | (isIpv6 ? tos << 4 : tos));
  const type = isIpv6 ? 0x86dd : 0x0800;
  return vlan ? build.ethernet(0x8100, build.vlan(vlan, type, ip)) : build.ethernet(type, ip);
}

export const V6 = { src: '2001:db8:1::1', dst: '2001:db8:2::2' };
export const ARP = build.ethernet(0x0806, Buffer.alloc(28));

/** The frames, one a second from 1000 on. */
export function traceOf(frames) {
  return scratchFile('trace.pcap', pcapFile(frames.map((bytes, n) => ({ time: 1000 + n, bytes }))));
}

/** What a command printed, without its comments and with spaces for tabs. */
export function linesOf(command, args, options?) {
  const { status, stdout, stderr } = run(command, args, options);
  expect([status, stderr]).toEqual([0, '']);
  return t2Rows(stdout).map((row) => row.join(' '));
}

export function jsonOf(command, args) {
  const { status, stdout, stderr } = run(command, [...args, '--format', 'json']);
  if (status !== 0) throw new Error(stderr);
  return stdout
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
