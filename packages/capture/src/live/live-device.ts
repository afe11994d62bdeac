import { readFileSync } from 'node:fs';
import { networkInterfaces } from 'node:os';
import { CoralError, type Log } from '@coral/base';
import { countOf, usageError } from '@coral/base/internal';
import type { Iomode } from '@coral/config';
import { requireLibpcap, threadCount, type PcapDevice } from '@coral/native/internal';
import { LinkType } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import type { InterfaceInfo } from '@coral/trace';
import { underVlan } from '../filter/filter-programs.ts';

/** What a program that reads no payload captures: room for tags, a tunnel, IPv6 and TCP with its options. */
const HEADER_BYTES = 256;
/** The kernel hands over a part-filled block of its ring after this long. */
export const BLOCK_MS = 50;

const RING_MEGABYTES = 128;
/** One thread merges what the sockets read, and more of them would only wait for it. */
const MAX_SOCKETS = 8;
const LEAST_SOCKET_MEGABYTES = 4;
const LINUX_SLL2 = 276;
/** The types that a system numbers otherwise than a file does. */
const LINK_TYPES: Record<number, number> = { 11: 100, 12: LinkType.RAW, 19: 106 };
const LIVE_IOMODES = ['first', 'user', 'vlan'];

enum Status {
  NO_SUCH_DEVICE = -5,
  PERMISSION_DENIED = -8,
  NOT_UP = -9,
  PROMISCUOUS_DENIED = -11,
}

export interface DeviceOptions {
  readonly iomode: Iomode;
  readonly headersOnly?: boolean;
  /** For the kernel; empty for all packets. */
  readonly filter: string;
  readonly log: Log;
}

export function openDevice(name: string, options: DeviceOptions): { device: PcapDevice; info: InterfaceInfo } {
  const { iomode, filter, log } = options;
  const { PcapDevice } = requireLibpcap(`if:${name}`);
  for (const [option, value] of Object.entries(iomode)) {
    const asks = option === 'rx' ? !value : value;
    if (asks && !LIVE_IOMODES.includes(option)) log.warn(`if:${name}: the iomode option ${option} has no effect here`);
  }
  const usual = options.headersOnly ? HEADER_BYTES : MAX_PACKET_BYTES;
  const snapLength = iomode.user ? MAX_PACKET_BYTES : Math.min(iomode.first || usual, MAX_PACKET_BYTES);
  const megabytes = ringMegabytes();
  const sockets = Math.min(threadCount(), MAX_SOCKETS, Math.floor(megabytes / LEAST_SOCKET_MEGABYTES) || 1);
  let device: PcapDevice;
  try {
    device = new PcapDevice(name, snapLength, megabytes << 20, BLOCK_MS, sockets);
  } catch (error) {
    throw deviceError(name, error);
  }
  if (device.warning) log.warn(`if:${name}: ${device.warning}`);
  const datalink = device.datalink(name === 'any' ? LINUX_SLL2 : undefined);
  const linkType = LINK_TYPES[datalink] ?? datalink;
  try {
    // Even an empty filter is set: it is what has the kernel cut packets to the snap length.
    device.setFilter(filter && iomode.vlan && linkType === LinkType.ETHERNET ? underVlan(filter) : filter);
  } catch (error) {
    device.close();
    throw usageError(`if:${name}: -Cfilter=${filter}: ${(error as Error).message}`);
  }
  const spread = countOf(device.sockets ?? 1, 'socket');
  log.info(`if:${name}: capturing link type ${linkType}, snap length ${snapLength}, on ${spread}`);
  return { device, info: { name, linkType, snapLength, clock: 'nanosecond' } };
}

export function deviceError(name: string, cause: unknown): CoralError {
  const { status, message } = cause as { status?: Status; message: string };
  return new CoralError('CORAL_IO', `if:${name}: ${explain(name, status) ?? message}`, { cause });
}

function explain(name: string, status: Status | undefined): string | undefined {
  switch (status) {
    case Status.NO_SUCH_DEVICE:
      return `there is no such interface; this system has ${[...interfaceNames(), 'any'].join(', ')}`;
    case Status.NOT_UP:
      return `the interface is down; bring it up with "ip link set ${name} up"`;
    case Status.PERMISSION_DENIED:
    case Status.PROMISCUOUS_DENIED:
      return `no permission to capture; run as root or with CAP_NET_RAW, or pipe from "sudo tcpdump -U -w - -i ${name}" to the source -`;
    default:
      return undefined;
  }
}

function interfaceNames(): string[] {
  try {
    // Node lists only interfaces that have an address, which a monitoring port often lacks.
    return readFileSync('/proc/self/net/dev', 'utf8').match(/\S+(?=:)/g) ?? [];
  } catch {
    return Object.keys(networkInterfaces());
  }
}

function ringMegabytes(): number {
  const text = process.env.CORAL_RING_MB;
  if (!text) return RING_MEGABYTES;
  if (/^[1-9]\d*$/.test(text) && Number(text) < 2048) return Number(text);
  throw usageError(`CORAL_RING_MB=${text}: expected megabytes from 1 to 2047`);
}
