import type { Log } from '@coral/base';
import type { Config, SettingName } from './config.ts';
import { parseIomode } from './iomode.ts';

/** Where a command was written. */
export interface Place {
  /** The command with its file and line, or as its `-C` option. */
  readonly label: string;
  readonly file?: string;
  /** How many config files enclose it. */
  readonly depth: number;
}

const CUMULATIVE: readonly SettingName[] = ['config', 'source', 'filter', 'allow', 'deny', 'version'];
/** Since `filter` adds up, these are easily thought to. */
const LAST_FILTERS: readonly SettingName[] = ['ipfilter', 'prefilter'];
const IOMODE = 'iomode ';

/** The values that a command sets outright, each under a name of its own. */
function valuesOf(name: SettingName, argument: string, change: Partial<Config>): [string, unknown][] {
  if (CUMULATIVE.includes(name)) return [];
  if (name === 'proto') return argument.includes(':') ? [] : [[name, change.rules?.at(-1)?.protocol]];
  if (name !== 'iomode') return [[name, Object.values(change)[0]]];
  // Switches are left out, since `all` and then `!idle` is how they are meant to be used.
  return Object.entries(parseIomode(argument, {}))
    .filter(([, value]) => typeof value === 'number' || typeof value === 'string')
    .map(([option, value]) => [IOMODE + option, value]);
}

/** A config file gives defaults, which the command line or another file may then override. */
function overridesDefault(earlier: Place, later: Place): boolean {
  return earlier.file !== undefined && earlier.file !== later.file && later.depth <= earlier.depth;
}

/** Warns when a command drops the value of an earlier one. */
export class Replacements {
  readonly #log: Log;
  readonly #latest = new Map<string, { value: unknown; place: Place }>();

  constructor(log: Log) {
    this.#log = log;
  }

  note(name: SettingName, argument: string, change: Partial<Config>, place: Place): void {
    if (name === 'source') this.#forgetIomode();
    const isFilter = LAST_FILTERS.includes(name);
    for (const [key, value] of valuesOf(name, argument, change)) {
      const earlier = this.#latest.get(key);
      this.#latest.set(key, { value, place });
      if (!earlier || earlier.value === value) continue;
      if (!isFilter && overridesDefault(earlier.place, place)) continue;
      const advice = isFilter ? '; to apply both, join them with "and"' : '';
      this.#log.warn(`${place.label} replaces ${earlier.place.label}${advice}`);
    }
  }

  /** A source has taken it, so a later one drops nothing. */
  #forgetIomode(): void {
    for (const key of this.#latest.keys()) if (key.startsWith(IOMODE)) this.#latest.delete(key);
  }
}
