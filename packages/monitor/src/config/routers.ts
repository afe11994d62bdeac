// The tables under [routers]: what an operator says of each router and its interfaces.
import { formatAddress, parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { InterfaceSettings, RouterSettings } from '@coral/store';
import type { Table } from './table.ts';
import { readToml } from './toml.ts';

const MAX_NAME_LENGTH = 200;

export function parseName(text: string): string {
  if (text.trim() !== '' && text.length <= MAX_NAME_LENGTH && !/\p{Cc}/u.test(text)) return text.trim();
  throw usageError(`expected a name of up to ${MAX_NAME_LENGTH} characters, on one line`);
}

/** Bits a second, from such as `10G`, `2.5 Gb/s` or `100 Mbps`. */
function parseSpeed(text: string): number {
  const [, digits, scale] = /^\s*(\d+(?:\.\d+)?)\s*([kKmMgGtT]?)(?:b|bit|bps|b\/s|bit\/s|bE)?\s*$/.exec(text) ?? [];
  const speed = Math.round(Number(digits) * 1000 ** ' kmgt'.indexOf(scale?.toLowerCase() || ' '));
  if (speed > 0) return speed;
  throw usageError('expected a speed in bits a second, such as "10G" or "500 Mb/s"');
}

function readInterface(interfaces: Table, key: string): InterfaceSettings {
  if (!/^(0|[1-9]\d{0,9})$/.test(key) || Number(key) >= 2 ** 32)
    throw interfaces.error(key, "expected an interface's index, as in in_if");
  const table = interfaces.table(key);
  const speed = table.isNumber('speed') ? table.integer('speed', 1, 1e15) : table.text('speed', parseSpeed);
  return { index: Number(key), name: table.text('name', parseName), speed, boundary: table.flag('boundary') };
}

/** Undefined where the file has no such table, so that the store keeps those that it has. */
export function readRouters(top: Table): RouterSettings[] | undefined {
  const routers = top.table('routers');
  if (!routers.isGiven) return undefined;
  const seen = new Set<string>();
  return routers.keys.map((key) => {
    const bytes = parseAddress(key);
    if (!bytes) throw routers.error(key, 'expected a router\'s address in quotes, as in [routers."192.0.2.1"]');
    const [address, table] = [formatAddress(bytes), routers.table(key)];
    if (seen.has(address)) throw routers.error(key, `${address} is named twice`);
    seen.add(address);
    const [name, interfaces] = [table.text('name', parseName), table.table('interfaces')];
    return { address, name, interfaces: interfaces.keys.map((index) => readInterface(interfaces, index)) };
  });
}

/** A file that has only those tables. */
export function readRoutersFile(file: string): Promise<RouterSettings[]> {
  return readToml(file, (top) => readRouters(top) ?? []);
}
