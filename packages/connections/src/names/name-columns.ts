import { registrableDomain, type AppPorts } from '@coral/appports';
import { fieldNamed, type Table, type ValueColumn } from '@coral/table';
import { columnNamed, EVIDENCE, knownKeys, LabelList } from '@coral/table/internal';
import type { Inspector } from './inspector.ts';

const NAME_SOURCES = ['tls', 'quic', 'http', 'dns'];

/** For each list of origins, by place: 1 if no rule asks for it, 2 if one does, and 0 until that is known. */
const asked = new WeakMap<AppPorts, WeakMap<readonly string[], Uint8Array>>();

/** Gives a row's AS only if a rule asks for it, which spares most rows the look-up of a string. */
function originsIn(column: ValueColumn | undefined, appPorts: AppPorts): (row: number) => string | undefined {
  const { values, labels } = column ?? {};
  if (!values || !labels?.length) return () => undefined;
  const lists = asked.get(appPorts) ?? new WeakMap<readonly string[], Uint8Array>();
  const marks = lists.get(labels) ?? new Uint8Array(labels.length);
  asked.set(appPorts, lists.set(labels, marks));
  return (row) => {
    if (Number.isNaN(values[row])) return undefined;
    const place = values[row] | 0;
    return (marks[place] ||= appPorts.asksForAs(labels[place]) ? 2 : 1) === 2 ? labels[place] : undefined;
  };
}

/** Makes the columns of the group `names`. The tables that one of these is given share their lists of names. */
export class NameColumns {
  readonly #inspector: Inspector;
  readonly #appPorts: AppPorts;
  readonly #withholds: boolean;
  readonly #names = new LabelList();
  readonly #domains = new LabelList();
  /** By the place of a name. */
  readonly #domainPlaces: number[] = [];

  /** If it `withholds` names, they still decide the application. */
  constructor(inspector: Inspector, appPorts: AppPorts, withholds = false) {
    this.#inspector = inspector;
    this.#appPorts = appPorts;
    this.#withholds = withholds;
  }

  /** For a tuple table, which may have `src_as` and `dst_as`. `slots` has each row's connection, or -1. */
  of(table: Table, slots: Int32Array): ValueColumn[] {
    const { rows } = table;
    const { count } = rows;
    const [apps, names, sources, domains, evidence] = Array.from({ length: 5 }, () =>
      new Float64Array(count).fill(NaN),
    );
    const [srcAs, dstAs] = ['src_as', 'dst_as'].map((name) => originsIn(columnNamed(rows, name), this.#appPorts));
    const inspector = this.#inspector;
    const keyAt = knownKeys(table);
    for (let row = 0; row < count; row++) {
      const slot = slots[row];
      const hello = slot < 0 ? undefined : inspector.helloOf(slot);
      const name = hello?.serverName ?? (slot < 0 ? undefined : inspector.dnsNameOf(slot));
      if (name !== undefined && !this.#withholds) {
        domains[row] = this.#domainOf((names[row] = this.#names.placeOf(name)));
        sources[row] = NAME_SOURCES.indexOf(hello?.serverName ? hello.from : 'dns');
      }
      const known = keyAt(row);
      known.serverName = name;
      known.payload = slot < 0 ? 0 : inspector.signatures[slot];
      known.srcAs = srcAs(row);
      known.dstAs = dstAs(row);
      const { app, from } = this.#appPorts.identify(known);
      apps[row] = app;
      if (from) evidence[row] = from === 'port' ? 3 : EVIDENCE.indexOf(from);
    }
    return [
      { field: fieldNamed('app')!, values: apps, labels: this.#appPorts.allNames },
      { field: fieldNamed('server_name')!, values: names, labels: this.#names.labels },
      { field: fieldNamed('name_from')!, values: sources, labels: NAME_SOURCES },
      { field: fieldNamed('domain')!, values: domains, labels: this.#domains.labels },
      { field: fieldNamed('app_from')!, values: evidence, labels: EVIDENCE },
    ];
  }

  #domainOf(place: number): number {
    if (place === this.#domainPlaces.length) {
      const domain = registrableDomain(this.#names.labels[place]);
      this.#domainPlaces.push(domain === undefined ? NaN : this.#domains.placeOf(domain));
    }
    return this.#domainPlaces[place];
  }
}
