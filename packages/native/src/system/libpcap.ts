import { CoralError } from '@coral/base';
import { addon, addonStatus } from '../addon.ts';

export interface PcapFilter {
  /** Clears `keep` for each packet that does not match, among those whose entry in `choices` is `choice`. */
  run(
    bytes: Uint8Array,
    offset: Int32Array,
    captured: Int32Array,
    wire: Uint32Array,
    count: number,
    choices: Uint32Array,
    choice: number,
    keep: Uint8Array,
  ): void;
  /** The program as an array of `struct bpf_insn`. */
  instructions(): Uint8Array;
}

/** A network interface. Its errors have libpcap's message, and its code as their `status`. */
export interface PcapDevice {
  /** What libpcap warned of as it opened the device, such as that it could not be made promiscuous. */
  readonly warning?: string;
  /** How many sockets the kernel divides the link among: 1 where it has no fan-out. Several have a thread each. */
  readonly sockets?: number;
  /** Switches to the preferred type if the device offers it. Returns this system's number for the type in use. */
  datalink(preferred?: number): number;
  /** With several sockets this begins the capture, and it is the last setting that can be made. */
  setFilter(expression: string): void;
  /** Never waits. Returns how many packets it stored. If `framed`, each follows its header as a pcap file has it. */
  read(
    bytes: Uint8Array,
    offset: Int32Array,
    captured: Int32Array,
    wire: Uint32Array,
    seconds: Uint32Array,
    nanos: Int32Array,
    capacity: number,
    framed?: boolean,
  ): number;
  /** With several sockets, a `read` that gave nothing may have left packets from up to this long ago. */
  lagMs?(): number;
  /** The packets lost since the last call. */
  takeDrops(): number;
  close(): void;
}

export interface Libpcap {
  /** Compiles for the pcap file that begins with these 24 bytes, or throws libpcap's message. */
  readonly PcapFilter: new (expression: string, fileHeader: Uint8Array) => PcapFilter;
  /** Several sockets share `ringBytes`, may hold as much again in this process, and have their own timeout. */
  readonly PcapDevice: new (
    name: string,
    snapLength: number,
    ringBytes: number,
    timeoutMs: number,
    sockets?: number,
  ) => PcapDevice;
  libpcapVersion(): string | undefined;
}

/**
 * Whether libpcap can be used, which filters and live capture need. It gives libpcap's version, or else the cause and
 * the remedy.
 */
export function libpcapStatus(): { version: string } | { problem: string } {
  const version = addon<Libpcap>()?.libpcapVersion();
  if (version) return { version };
  const chosen = process.env.CORAL_LIBPCAP;
  const problems = {
    disabled: 'it is reached through the addon, which CORAL_NATIVE=0 turns off',
    missing: "it is reached through Coral's addon, which did not load on this system; see coral doctor",
    loaded: chosen
      ? `CORAL_LIBPCAP=${chosen} does not load as libpcap 1.5 or later`
      : 'it was not found; install it with "apt install libpcap0.8" or "dnf install libpcap"',
  };
  return { problem: problems[addonStatus()] };
}

/** libpcap has no twin. `purpose` begins the message where it cannot be had. */
export function requireLibpcap(purpose: string): Libpcap {
  const status = libpcapStatus();
  if ('problem' in status) throw new CoralError('CORAL_UNSUPPORTED', `${purpose} needs libpcap: ${status.problem}`);
  return addon<Libpcap>() as Libpcap;
}
