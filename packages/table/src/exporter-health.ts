/** How one exporter of flows is doing. Times are seconds since 1970 by the collector's clock, and counts begin at its start. */
export interface ExporterHealth {
  /** Its address. */
  readonly exporter: string;
  /** Its interface number in the collector's intervals. */
  readonly iface: number;
  /** When the collector last looked for datagrams. Measure a silence up to this, since the collector may be held up. */
  readonly asOf: number;
  /** Absent if it is expected, and has sent nothing. */
  readonly lastDatagram?: number;
  readonly datagrams: number;
  /** Flow records, or sFlow's samples. One that has both directions counts twice. */
  readonly records: number;
  /** By the sequence numbers of NetFlow 9 and sFlow. It falls again when a datagram was only late. */
  readonly lostDatagrams: number;
  /** The same for IPFIX and NetFlow 5 and 7, which number their records. */
  readonly lostRecords: number;
  /** Samples that an sFlow agent says it has dropped itself. */
  readonly droppedSamples: number;
  /** Of its latest record: one packet in this many. Absent where no rate is known. */
  readonly samplingRate?: number;
  /** Data sets that now wait for their template. */
  readonly setsAwaitingTemplate: number;
  /** Data sets that were given up for want of a template. */
  readonly setsWithoutTemplate: number;
  /** Whole seconds by which its clock was ahead at its last datagram. Absent for sFlow, which gives no date. */
  readonly clockSkew?: number;
  /** What it has said of its own interfaces, in order of ifIndex. A speed is in bits a second. */
  readonly interfaces: readonly {
    readonly index: number;
    readonly name?: string;
    readonly description?: string;
    readonly speed?: number;
  }[];
}
