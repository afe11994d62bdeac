import type { Template } from './formats/template.ts';
import type { Limits } from './limits.ts';
import { OTHER_SENDERS, type Problems, type Reason } from './problems.ts';
import { Rates } from './sampling.ts';
import { Sequence } from './sequence.ts';

/** One observation domain (source ID, engine or sub-agent) of an exporter, in one protocol version. */
export class Domain {
  readonly sequence = new Sequence();
  readonly templates = new Map<number, Template>();
  readonly rates = new Rates();
  /** When the exporter's uptime was 0, in milliseconds, if an IPFIX option has said. */
  bootTime = 0;
}

type Limited = 'domainLimit' | 'templateLimit' | 'samplerLimit';
type Usage = Record<Limited, number>;

const noUsage = (): Usage => ({ domainLimit: 0, templateLimit: 0, samplerLimit: 0 });

export class Exporter {
  /** Its address, where it has one. */
  readonly name: string;
  /** Its interface number in a t2 file. */
  readonly iface: number;
  /** Some routers announce their samplers in one domain and use them in the others. */
  readonly rates = new Rates();
  heldBytes = 0;
  readonly #all: Exporters;
  readonly #domains = new Map<number | string, Domain>();
  readonly #usage = noUsage();

  constructor(name: string, iface: number, all: Exporters) {
    this.name = name;
    this.iface = iface;
    this.#all = all;
  }

  count(reason: Reason, count?: number): void {
    if (count !== 0) this.#all.problems.count(this.name, reason, count);
  }

  /** Undefined past the limit. */
  domain(version: number, id: number | string): Domain | undefined {
    const key = typeof id === 'number' ? id * 16 + version : id;
    let domain = this.#domains.get(key);
    if (!domain && this.admit('domainLimit')) this.#domains.set(key, (domain = new Domain()));
    return domain;
  }

  /** Takes room for one more of a kind, or counts the refusal. */
  admit(kind: Limited): boolean {
    const { usage, limits } = this.#all;
    const hasRoom = this.#usage[kind] < limits.perExporter && usage[kind] < limits.overall;
    if (hasRoom) this.#use(kind, 1);
    else this.count(kind);
    return hasRoom;
  }

  release(kind: Limited): void {
    this.#use(kind, -1);
  }

  #use(kind: Limited, change: number): void {
    this.#usage[kind] += change;
    this.#all.usage[kind] += change;
  }
}

/** Numbers exporters from 0, in the order in which they are first asked for. */
export class Exporters {
  readonly problems: Problems;
  readonly limits: Limits;
  readonly usage = noUsage();
  readonly #byName = new Map<string, Exporter>();
  readonly #onNew: ((exporter: Exporter) => void) | undefined;

  constructor(problems: Problems, limits: Limits, onNew?: (exporter: Exporter) => void) {
    this.problems = problems;
    this.limits = limits;
    this.#onNew = onNew;
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** Undefined past the limit, which is counted. */
  named(name: string): Exporter | undefined {
    let exporter = this.#byName.get(name);
    if (exporter) return exporter;
    if (this.#byName.size >= this.limits.exporters) return void this.problems.count(OTHER_SENDERS, 'exporterLimit');
    this.#byName.set(name, (exporter = new Exporter(name, this.#byName.size, this)));
    this.#onNew?.(exporter);
    return exporter;
  }
}
