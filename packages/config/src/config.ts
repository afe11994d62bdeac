import type { Time } from '@coral/base';
import type { Proto } from '@coral/proto';

/** A `proto`, `allow` or `deny` rule. */
export interface ProtocolRule {
  readonly allow: boolean;
  /** Absent where the rule is for the whole interface. An absent field is `*`. */
  readonly circuit?: { readonly vpi?: number; readonly vci?: number };
  readonly protocol?: Proto;
}

/** How a source is read: the options of `-Cm`. Only those that were given are present. */
export interface Iomode {
  readonly nif?: number;
  readonly first?: number;
  readonly last?: boolean;
  readonly user?: boolean;
  readonly ctrl?: boolean;
  readonly idle?: boolean;
  readonly varlen?: boolean;
  readonly echo?: boolean;
  readonly rx?: boolean;
  readonly tx?: boolean;
  readonly vlan?: boolean;
  readonly fw?: string;
  /** In bits per second. */
  readonly bandwidth?: number;
  readonly physical?: 'atm' | 'pos' | 'ether';
  readonly rules?: readonly ProtocolRule[];
}

export const SOURCE_PREFIXES = ['pcap', 'dag', 'crl', 'tsh', 'fr', 'fr+', 'if', 'sample', 'fatm', 'point'] as const;

/** What may stand before the colon in a source's name, such as `pcap` or `if`. */
export type SourcePrefix = (typeof SOURCE_PREFIXES)[number];

/** One source of packets: a file, several files that are read as one, or a device. */
export interface Source {
  readonly prefix?: SourcePrefix;
  /** One name, or a compound source's files in time order. */
  readonly paths: readonly string[];
  readonly iomode: Iomode;
}

/** The full name of each `-C` command. */
export type SettingName =
  | 'version'
  | 'config'
  | 'comment'
  | 'iomode'
  | 'source'
  | 'proto'
  | 'allow'
  | 'deny'
  | 'filter'
  | 'prefilter'
  | 'ipfilter'
  | 'anonymize'
  | 'packets'
  | 'skippackets'
  | 'cells'
  | 'blocks'
  | 'duration'
  | 'mintime'
  | 'maxtime'
  | 'interval'
  | 'alignint'
  | 'dropinterval'
  | 'verbosity'
  | 'normalize'
  | 'gzip'
  | 'sort'
  | 'ignore_time_err'
  | 'errfile';

/** What the `-C` commands said. An absent value leaves the choice to the program; a limit of 0 is no limit. */
export interface Config {
  /** The commands that were used, so that a program can refuse those that it cannot honour. */
  readonly given: ReadonlySet<SettingName>;
  /** The commands in `given` that came only from config files. */
  readonly onlyInFiles?: ReadonlySet<SettingName>;
  readonly sources: readonly Source[];
  /** The iomode in force after the last command, which a source added now would get. */
  readonly iomode: Iomode;
  readonly rules: readonly ProtocolRule[];
  /** tcpdump expressions. A packet must match every one. */
  readonly filters: readonly string[];
  readonly prefilter?: string;
  readonly ipfilter?: string;
  /** The argument as it was written, which is empty for a bare `anonymize`. */
  readonly anonymize?: string;
  readonly comment?: string;
  readonly packets?: number;
  readonly skipPackets?: number;
  readonly cells?: number;
  readonly blocks?: number;
  readonly duration?: Time;
  readonly minTime?: Time;
  readonly maxTime?: Time;
  readonly interval?: Time;
  readonly alignIntervals?: boolean;
  readonly dropInterval?: Time;
  readonly verbosity: number;
  readonly normalize?: boolean;
  readonly gzip?: number;
  readonly sort?: boolean;
  readonly ignoreTimeErrors?: boolean;
  readonly errorFile?: string;
}
