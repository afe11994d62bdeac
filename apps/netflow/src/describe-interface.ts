import type { Exporter, RouterInterface } from '@coral/netflow';

const UNITS = [
  [1e12, 'Tbit/s'],
  [1e9, 'Gbit/s'],
  [1e6, 'Mbit/s'],
  [1e3, 'kbit/s'],
] as const;

function formatSpeed(speed: number): string {
  const [size, unit] = UNITS.find(([least]) => speed >= least) ?? [1, 'bit/s'];
  return `${speed / size} ${unit}`;
}

/** One line for the log. The library has already escaped the router's texts. */
export function describeInterface(exporter: Exporter, { index, name, description, speed }: RouterInterface): string {
  const facts = [name && `name "${name}"`, description && `description "${description}"`, speed && formatSpeed(speed)];
  return `${exporter.name}: ifIndex ${index}: ${facts.filter(Boolean).join(', ')}`;
}
