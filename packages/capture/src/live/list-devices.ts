import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** A network interface of this machine. */
export interface Device {
  readonly name: string;
  readonly isUp: boolean;
  /** In bits per second, where the system tells. */
  readonly bandwidth?: number;
}

const LINUX_DEVICES = '/sys/class/net';
const UP = 1;

function property(name: string, file: string): number {
  try {
    return Number(readFileSync(`${LINUX_DEVICES}/${name}/${file}`, 'latin1'));
  } catch {
    return NaN;
  }
}

/** The names that `if:` takes, found without opening any. Outside Linux, only those that have an address. */
export function listDevices(): Device[] {
  if (!existsSync(LINUX_DEVICES)) {
    return Object.keys(process.getBuiltinModule('node:os').networkInterfaces()).map((name) => ({ name, isUp: true }));
  }
  return readdirSync(LINUX_DEVICES).flatMap((name) => {
    const [flags, megabits] = [property(name, 'flags'), property(name, 'speed')];
    return Number.isNaN(flags)
      ? []
      : { name, isUp: (flags & UP) !== 0, bandwidth: megabits > 0 ? megabits * 1e6 : undefined };
  });
}
