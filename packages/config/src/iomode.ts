import { usageError } from '@coral/base/internal';
import type { Iomode } from './config.ts';
import { addRule, parseRule } from './rules.ts';
import { parseCount, requireText } from './values.ts';

const SWITCHES = ['last', 'user', 'ctrl', 'idle', 'varlen', 'echo', 'rx', 'tx', 'vlan'];
const PHYSICAL_LAYERS: Record<string, Iomode['physical']> = {
  atm: 'atm',
  pos: 'pos',
  ether: 'ether',
  ethernet: 'ether',
  eth: 'ether',
};

/** Lays options, separated by commas or blanks, over an earlier iomode. */
export function parseIomode(text: string, earlier: Iomode): Iomode {
  const options = text.replace(/\s*=\s*/g, '=').split(/[\s,]+/);
  return options.filter(Boolean).reduce((iomode, option) => ({ ...iomode, ...parseOption(option, iomode) }), earlier);
}

function parseOption(option: string, earlier: Iomode): Iomode {
  if (/^\d+$/.test(option)) return parseOption(`first=${option}`, earlier);
  const on = !option.startsWith('!');
  const flag = option.slice(on ? 0 : 1).toLowerCase();
  if (flag === 'all') return { user: on, ctrl: on, idle: on };
  if (SWITCHES.includes(flag)) return { [flag]: on };
  if (flag === 'first' && !on) return { first: 0 };

  const [, written, value] = /^([^=]*)=?(.*)$/.exec(option) as string[];
  const name = written.toLowerCase();
  switch (name) {
    case 'nif':
      return { nif: parseCount(value, 256) };
    case 'first':
      // Whichever of `first` and `user` comes later wins.
      return { first: parseCount(value), ...(earlier.user && { user: false }) };
    case 'fw':
      return { fw: requireText(value, 'a file name after fw=') };
    case 'bw':
    case 'bandwidth':
      return { bandwidth: parseBandwidth(value) };
    case 'phy':
    case 'physical':
      if (Object.hasOwn(PHYSICAL_LAYERS, value.toLowerCase()))
        return { physical: PHYSICAL_LAYERS[value.toLowerCase()] };
      throw usageError('expected phy=atm, phy=pos or phy=ether');
    case 'proto':
    case 'allow':
    case 'deny':
      return { rules: addRule(earlier.rules ?? [], parseRule(name, value)) };
    case 'xilinx':
    case 'strongarm':
    case 'scramble':
      throw usageError(`the iomode option ${name} was withdrawn in CoralReef 3.5; configure the DAG card beforehand`);
    default:
      throw usageError(`"${option}" is not an iomode option`);
  }
}

const OC1 = 51_840_000;
const NAMED_RATES: Record<string, number> = { t1: 1_544_000, ds1: 1_544_000, t3: 44_736_000, ds3: 44_736_000 };
const MULTIPLES: Record<string, number> = { '': 1000, k: 1000, m: 1e6, g: 1e9 };

/** A link's name, or a number of kbit/s unless it has a k, M or G. */
function parseBandwidth(text: string): number {
  const rate = text.toLowerCase();
  const carrier = /^oc-?(\d{1,3})c?$/.exec(rate);
  const number = /^(\d{1,12}(?:\.\d+)?)(?:([kmg])(?:b|bps|bit|bit\/s)?)?$/.exec(rate);
  if (Object.hasOwn(NAMED_RATES, rate)) return NAMED_RATES[rate];
  const bits = carrier
    ? Number(carrier[1]) * OC1
    : number && Math.round(Number(number[1]) * MULTIPLES[number[2] ?? '']);
  if (!bits) throw usageError('expected a bandwidth such as OC3c, T3, 100M or 155520 (kbit/s)');
  return bits;
}

/** An iomode as the text that `-Cm` takes, without its protocol rules. */
export function formatIomode(iomode: Iomode): string {
  const { physical, nif, first, bandwidth, fw } = iomode;
  const values = {
    phy: physical,
    nif,
    first: iomode.user ? undefined : first,
    bw: bandwidth && `${bandwidth / 1e6}M`,
    fw,
  };
  const switches = Object.entries(iomode).filter(([name, on]) => SWITCHES.includes(name) && on);
  return Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))
    .concat(switches.map(([name]) => name))
    .join(',');
}
