import { usageError } from '@coral/base/internal';
import type { Config, SettingName } from './config.ts';
import { parseIomode } from './iomode.ts';
import { addRule, parseRule } from './rules.ts';
import { parseSourceCommand } from './sources.ts';
import { parseCount, parseDuration, parseSwitch, requireText } from './values.ts';

interface Setting {
  /** An abbreviation. Where it begins the name, each longer beginning is taken too. */
  readonly short?: string;
  readonly argument: string;
  readonly help: string;
  readonly apply: (text: string, config: Config) => Partial<Config>;
}

function setting(short: string | undefined, argument: string, help: string, apply: Setting['apply']): Setting {
  return { short, argument, help, apply };
}

const expression = (text: string): string => requireText(text, 'a filter expression');

function rule(command: 'proto' | 'allow' | 'deny'): Setting['apply'] {
  return (text, { rules }) => ({ rules: addRule(rules, parseRule(command, text)) });
}

// prettier-ignore
export const SETTINGS: Record<SettingName, Setting> = {
  version: setting(undefined, '', 'print the version', (text) => {
    if (text !== '') throw usageError('expected no argument');
    return {};
  }),
  config: setting('f', '=FILE', 'read commands from a file', () => ({})),
  comment: setting(undefined, '=TEXT', 'a comment for the header of a written trace', (comment) => ({ comment })),
  iomode: setting('m', '=OPTION,…', 'what to capture from, or expect of, later sources', (text, { iomode }) => ({ iomode: parseIomode(text, iomode) })),
  source: setting('src', '=NAME[,OPTION…]', 'add a source', (text, { sources, iomode }) => ({ sources: [...sources, ...parseSourceCommand(text, iomode)] })),
  proto: setting(undefined, '=[VPI:VCI=]NAME', 'the link protocol of an interface or a circuit', rule('proto')),
  allow: setting(undefined, '=VPI:VCI[=NAME]', 'accept a circuit', rule('allow')),
  deny: setting(undefined, '=VPI:VCI', 'discard a circuit', rule('deny')),
  filter: setting(undefined, '=EXPRESSION', 'read only packets that match a tcpdump filter', (text, { filters }) => ({ filters: [...filters, expression(text)] })),
  prefilter: setting(undefined, '=EXPRESSION', 'filter on the first ATM cell, before reassembly', (text) => ({ prefilter: expression(text) })),
  ipfilter: setting(undefined, '=EXPRESSION', 'filter from the IP header on', (text) => ({ ipfilter: expression(text) })),
  anonymize: setting('anon', '[=OPTION,…]', 'anonymize addresses', (anonymize) => ({ anonymize })),
  packets: setting('p', '=N', 'stop after N packets, skipped ones included', (text) => ({ packets: parseCount(text) })),
  skippackets: setting('sp', '=N', 'skip the first N packets', (text) => ({ skipPackets: parseCount(text) })),
  cells: setting('c', '=N', 'stop after N cells', (text) => ({ cells: parseCount(text) })),
  blocks: setting('b', '=N', 'stop after N blocks', (text) => ({ blocks: parseCount(text) })),
  duration: setting('d', '=TIME', 'stop after this much packet time', (text) => ({ duration: parseDuration(text) })),
  mintime: setting(undefined, '=TIME', 'discard packets stamped before this', (text) => ({ minTime: parseDuration(text) })),
  maxtime: setting(undefined, '=TIME', 'discard packets stamped after this', (text) => ({ maxTime: parseDuration(text) })),
  interval: setting('i', '=TIME', 'the length of an interval; 0 makes the input one', (text) => ({ interval: parseDuration(text) })),
  alignint: setting('ai', '[=0|1]', 'end intervals on multiples of their length', (text) => ({ alignIntervals: parseSwitch(text) })),
  dropinterval: setting('di', '=TIME', 'report the drops of a live interface this often', (text) => ({ dropInterval: parseDuration(text) })),
  verbosity: setting('v', '=LEVEL', '0 errors, 1 warnings too (the default), 2 details', (text) => ({ verbosity: parseCount(text) })),
  normalize: setting('norm', '[=0|1]', 'count times from 1970', (text) => ({ normalize: parseSwitch(text) })),
  gzip: setting('gz', '[=LEVEL]', 'compress the output, at level 1 unless given', (text) => ({ gzip: parseCount(text || '1', 9) })),
  sort: setting(undefined, '', 'merge sources in time order', (text) => ({ sort: parseSwitch(text) })),
  ignore_time_err: setting(undefined, '', "read on when a capture card's clock steps back", (text) => ({ ignoreTimeErrors: parseSwitch(text) })),
  errfile: setting('e', '=FILE', 'write messages to a file', (text) => ({ errorFile: requireText(text, 'a file name') })),
};

export function findSetting(word: string): SettingName | undefined {
  const names = Object.keys(SETTINGS) as SettingName[];
  const abbreviates = (name: SettingName): boolean => {
    const { short } = SETTINGS[name];
    return word === short || (short !== undefined && word.startsWith(short) && name.startsWith(word));
  };
  return names.find((name) => name === word) ?? names.find(abbreviates);
}

/** For a usage message: how each of these commands is written, and what it does. */
export function describeSettings(names: readonly SettingName[]): { usage: string; help: string }[] {
  return names.map((name) => {
    const { short, argument, help } = SETTINGS[name];
    return { usage: `${short ? `${short}, ` : ''}${name}${argument}`, help };
  });
}
