import type { ExporterHealth } from '@coral/table';
import type { Exporters } from '../exporters/exporter.ts';
import type { FlowIntervals } from '../intervals/flow-intervals.ts';
import type { Reason } from '../problems.ts';

/** Give it to one `collectFlows` as `watch`, and ask it at any time how the exporters are doing. */
export class ExporterWatch {
  #collector: { readonly exporters: Exporters; readonly intervals: FlowIntervals } | undefined;

  /** @internal */
  follow(exporters: Exporters, intervals: FlowIntervals): void {
    this.#collector = { exporters, intervals };
  }

  /** Those that have sent a datagram, and the single addresses of `allow` that have not. */
  list(): ExporterHealth[] {
    if (!this.#collector) return [];
    const { exporters, intervals } = this.#collector;
    return exporters.heardOrExpected().map((exporter) => {
      const { name, iface, datagrams, records, heardAt, clockLead } = exporter;
      const counted = (reason: Reason): number => exporters.problems.total(name, reason);
      const samplingRate = exporter.latestRate || intervals.givenRate(exporter);
      return {
        exporter: name,
        iface,
        asOf: intervals.arrival / 1000,
        ...(datagrams > 0 && { lastDatagram: heardAt / 1000 }),
        datagrams,
        records,
        lostDatagrams: counted('lostDatagrams'),
        lostRecords: counted('lostRecords'),
        droppedSamples: counted('droppedSamples'),
        ...(samplingRate > 0 && { samplingRate }),
        setsAwaitingTemplate: exporter.heldSets,
        setsWithoutTemplate: counted('missingTemplate') + counted('heldLimit'),
        // A header's time is rounded down to a second, so a right clock seems up to a second behind.
        ...(!Number.isNaN(clockLead) && { clockSkew: Math.ceil(clockLead / 1000) || 0 }),
        interfaces: exporter.interfaceList,
      };
    });
  }
}
