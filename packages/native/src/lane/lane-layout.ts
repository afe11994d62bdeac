// What a trace's parser tells the fast lane about the records ahead. addon/lane/framing.h reads these numbers.

const FORMATS = ['pcap', 'pcapng', 'erf'] as const;
const STARTS = ['closed', 'skipped', 'opaque', 'ethernet', 'ip'] as const;

/** A kind of record: that of a pcap file, of a pcapng interface or of an ERF type. */
export interface LaneLink {
  /**
   * What its packets begin with. The lane frames `opaque` ones and does not decode them, passes over a `skipped`
   * record, and stops at a `closed` one.
   */
  readonly start: (typeof STARTS)[number];
  /** For the batch's columns of these names. In ERF the record gives the interface. */
  readonly protocol?: number;
  readonly linkType?: number;
  readonly iface?: number;
  /** The nanoseconds in a unit of its time stamps. */
  readonly tick?: 1 | 1000;
  /** Bytes between the usual header and the packet. */
  readonly gap?: number;
  /** An ERF record whose loss counter is not 0 stops the lane. */
  readonly countsLosses?: boolean;
}

export interface LaneLayout {
  readonly format: (typeof FORMATS)[number];
  readonly bigEndian?: boolean;
  /** A bit for each ERF port that has been met. */
  readonly openPorts?: number;
  /** By pcapng interface or ERF type. A record with no link here stops the lane. */
  readonly links: readonly LaneLink[];
}

/** `decodes` says whether the lane is to follow packets to their IP headers and ports. */
export function packLayout({ format, bigEndian, openPorts = 0, links }: LaneLayout, decodes: boolean): Int32Array {
  const head = [FORMATS.indexOf(format), Number(bigEndian ?? false), Number(decodes), openPorts];
  const rest = links.flatMap(({ start, protocol = 0, linkType = 0, iface = 0, tick = 1, gap = 0, countsLosses }) => {
    return [STARTS.indexOf(start), protocol, linkType, iface, tick, gap, Number(countsLosses ?? false)];
  });
  return Int32Array.from([...head, ...rest]);
}
