import { formatAddress, parseAddress, type Log } from '@coral/base';
import type { Exporters } from '../exporters/exporter.ts';

/** An exporter's name, with an address in its one usual spelling. */
export function exporterName(text: string): string {
  const address = parseAddress(text);
  if (!address) return text;
  const isMapped = address.length === 16 && address.subarray(0, 12).every((byte, n) => byte === (n < 10 ? 0 : 0xff));
  return formatAddress(isMapped ? address.subarray(12) : address);
}

export function byExporterName(rates: ReadonlyMap<string, number> = new Map()): Map<string, number> {
  return new Map([...rates].map(([address, rate]) => [exporterName(address), rate]));
}

/** A mistyped address would otherwise leave its router's counts unscaled in silence. */
export function warnOfUnusedRates(
  rates: ReadonlyMap<string, number> | undefined,
  exporters: Exporters,
  log: Log,
): void {
  for (const name of byExporterName(rates).keys()) {
    if (!exporters.has(name)) log.warn(`${name}: a sampling rate was given for it, but it exported nothing`);
  }
}
