import { Detector, type AlertEvent, type DetectorOptions } from '@coral/alert';
import type { RouterSettings } from '@coral/store';
import {
  asMonitorMap,
  exportersByMonitor,
  markBoundaries,
  sectionsByMonitor,
  type MonitorMap,
} from '@coral/store/internal';
import type { ExporterHealth, Interval, Lookups, Section } from '@coral/table';

/** What may change while the rules keep what they have learnt. */
export interface Surroundings {
  readonly monitor: string | MonitorMap;
  readonly routers?: readonly RouterSettings[];
  readonly lookups?: Lookups;
}

export type WatchOptions = Pick<DetectorOptions, 'rules' | 'known' | 'linkTo' | 'log'>;

const packetsIn = (sections: readonly Section[]): number =>
  sections.reduce((sum, { ipv4, ipv6 }) => sum + (ipv4?.packets ?? 0) + (ipv6?.packets ?? 0), 0);

/** Runs rules on one source's flows, for each of its monitors apart. */
export class AlertWatch {
  surroundings: Surroundings;
  readonly #options: WatchOptions;
  readonly #detectors = new Map<string, Detector>();

  constructor(surroundings: Surroundings, options: WatchOptions = {}) {
    this.surroundings = surroundings;
    this.#options = options;
  }

  add(interval: Interval): AlertEvent[] {
    const { monitor, routers = [] } = this.surroundings;
    return [...sectionsByMonitor(interval, monitor)].flatMap(([name, own], n) => {
      // The store warns of routers that have no boundaries. Drops belong to the capture, and are told once.
      const sections = markBoundaries(own, routers, () => {});
      const otherPackets = n === 0 ? packetsIn(interval.sections) - packetsIn(own) : 0;
      return this.#detectorOf(name).add(
        { ...interval, sections, droppedPackets: n === 0 ? interval.droppedPackets : 0 },
        { otherPackets },
      );
    });
  }

  /** For a live source, about once a second. */
  tick(now: number, exporters: readonly ExporterHealth[] = []): AlertEvent[] {
    const { monitor } = this.surroundings;
    const { monitors } = asMonitorMap(monitor);
    const own = new Map(exportersByMonitor(exporters, monitor));
    const gone = [...this.#detectors].filter(([name]) => !monitors.includes(name));
    for (const [name] of gone) this.#detectors.delete(name);
    return [
      ...gone.flatMap(([, detector]) => detector.finish()),
      ...monitors.flatMap((name) => this.#detectorOf(name).tick(now, own.get(name))),
    ];
  }

  /** At the end of an input: closes all alerts. */
  finish(): AlertEvent[] {
    return [...this.#detectors.values()].flatMap((detector) => detector.finish());
  }

  #detectorOf(monitor: string): Detector {
    const current = (): Surroundings => this.surroundings;
    const speedOf = (exporter: string, index: number): number | undefined =>
      current()
        .routers?.find(({ address }) => address === exporter)
        ?.interfaces.find((it) => it.index === index)?.speed;
    if (!this.#detectors.has(monitor)) {
      const detector = new Detector({
        ...this.#options,
        monitor,
        get lookups() {
          return current().lookups;
        },
        get speedOf() {
          return current().routers?.some(({ interfaces }) => interfaces.some(({ speed }) => speed))
            ? speedOf
            : undefined;
        },
      });
      this.#detectors.set(monitor, detector);
    }
    return this.#detectors.get(monitor)!;
  }
}
