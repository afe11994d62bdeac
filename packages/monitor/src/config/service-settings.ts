// What the file of `coral serve` has beyond report.conf.
import type { Rules, RuleSpec } from '@coral/alert';
import { usageError } from '@coral/base/internal';
import { parsePrefix, type Networks, type Prefix } from '@coral/ipmap';
import { asMonitorMap, checkMonitorName, type MonitorMap } from '@coral/store/internal';
import { readNetworks } from './networks.ts';
import { readRules } from './rules.ts';
import { readServer, type ServerSettings } from './server.ts';
import { readMonitorMap } from './subinterfaces.ts';
import { parseWords, type Table } from './table.ts';

/** With a collector's wait for late flows, that shows a flow within a minute. */
const USUAL_INTERVAL = 30;
const RECEIVER_KINDS = ['file', 'webhook', 'alertmanager'] as const;

/** How one or more interfaces, or UDP addresses, are read. A change to it needs a restart. */
export interface SourceSettings {
  /** Each is `if:NAME`, or else each is `udp:HOST:PORT`. */
  readonly from: readonly string[];
  readonly isCollecting: boolean;
  readonly interval: number;
  readonly allow?: readonly Prefix[];
  readonly rate?: number;
  readonly filter?: string;
  readonly names?: boolean;
}

export interface ReceiverSettings {
  readonly kind: (typeof RECEIVER_KINDS)[number];
  /** A path or a URL. */
  readonly target: string;
  readonly tokenFile?: string;
}

export interface ServiceSettings {
  readonly sources: readonly { readonly reading: SourceSettings; readonly map: MonitorMap }[];
  readonly networks?: Networks;
  /** `url` is the report's address as others reach it. */
  readonly server: ServerSettings & { readonly url?: string };
  readonly rules: Rules;
  readonly specs: Readonly<Record<string, RuleSpec>>;
  readonly receivers: readonly ReceiverSettings[];
}

function parseSource(text: string): string {
  if (/^(if:\S+|udp:(\S+:)?\d{1,5})$/.test(text)) return text;
  throw usageError('expected "if:NAME" for an interface, or "udp:HOST:PORT" for exported flows');
}

function expectPrefix(text: string): Prefix {
  const prefix = parsePrefix(text.trim());
  if (prefix) return prefix;
  throw usageError('expected addresses or networks, such as ["192.0.2.1", "2001:db8::/32"]');
}

function parseUrl(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text;
  throw usageError('expected a URL that begins with http:// or https://');
}

function readSource(table: Table): ServiceSettings['sources'][number] {
  const from = table.list('from', parseSource) ?? table.missing('from', '"if:eth1" or "udp:0.0.0.0:2055"');
  const isCollecting = from[0].startsWith('udp:');
  if (from.some((it) => it.startsWith('udp:') !== isCollecting))
    throw table.error('from', 'expected interfaces and UDP addresses in [[sources]] of their own');
  const [monitor, map] = [table.text('monitor', checkMonitorName), table.table('subinterfaces')];
  if (monitor !== undefined && map.isGiven) throw table.error('monitor', 'expected this or subinterfaces, not both');
  const interval = table.integer('interval', 1, 300) ?? USUAL_INTERVAL;
  if (300 % interval !== 0)
    throw table.error('interval', 'expected seconds that divide five minutes, such as 10, 30 or 300');
  const own = isCollecting
    ? { allow: table.list('allow', expectPrefix), rate: table.integer('rate', 1, 2 ** 32) }
    : { filter: table.text('filter', parseWords), names: table.flag('names') };
  const named = (): string =>
    table.at('from', () => checkMonitorName(isCollecting ? 'flows' : from[0].slice('if:'.length)));
  return {
    reading: { from, isCollecting, interval, ...own },
    map: map.isGiven ? readMonitorMap(map) : asMonitorMap(monitor ?? named()),
  };
}

function readSources(top: Table): ServiceSettings['sources'] {
  const seen = new Set<string>();
  const sources = top.tables('sources').map((table) => {
    const source = readSource(table);
    for (const name of source.map.monitors) {
      if (seen.has(name))
        throw table.error(
          'monitor',
          `an earlier source is "${name}" too; name this one otherwise, or list both in one "from"`,
        );
      seen.add(name);
    }
    return source;
  });
  return sources.length > 0 ? sources : top.missing('from', '"udp:0.0.0.0:2055", under [[sources]]');
}

function readReceiver(table: Table): ReceiverSettings {
  const given = RECEIVER_KINDS.flatMap((kind) => {
    const target =
      kind === 'file'
        ? table.text(kind, (text) => (text === '-' ? text : table.resolve(text)))
        : table.text(kind, parseUrl);
    return target === undefined ? [] : { kind, target };
  });
  if (given.length !== 1)
    throw table.error(undefined, `expected one of ${RECEIVER_KINDS.join(', ')} in each [[receivers]]`);
  return { ...given[0], tokenFile: given[0].kind === 'file' ? undefined : table.path('token_file') };
}

export function readServiceSettings(top: Table): ServiceSettings {
  const server = top.table('server');
  const { host = '127.0.0.1', tokenFile } = readServer(server);
  // A made-up token would stand in the system's log, and change at each restart.
  if (tokenFile === undefined && !/^(127\.[\d.]+|::1|localhost)$/.test(host))
    throw server.error('host', 'is not loopback, so it needs a token_file');
  return {
    sources: readSources(top),
    networks: readNetworks(top),
    server: { ...readServer(server), url: server.text('url', parseUrl) },
    ...readRules(top),
    receivers: top.tables('receivers').map(readReceiver),
  };
}
