import { usageError } from '@coral/base';
import type { Iomode } from './config.ts';
import { parseRule } from './rules.ts';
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
  if (/^\d+$/.test(option)) return { first: parseCount(option) };
  const on = !option.startsWith('!');
  const flag = option.slice(on ? 0 : 1).toLowerCase();
  if (flag === 'all') return { user: on, ctrl: on, idle: on };
  if (SWITCHES.includes(flag)) return { [flag]: on };
  if (flag === 'first' && !on) return { first: 0 };

  const [, written, value] = /^([^=]*)=?(.*)$/.exec(option) as string[];
  const name = written.toLowerCase();
  switch (name) {
    case 'nif':
    case 'first':
      return { [name]: parseCount(value) };
    case 'fw':
      return { fw: requireText(value, 'a file name after fw=') };
    case 'bw':
    case 'bandwidth':
      return { bandwidth: requireText(value, `a rate after ${name}=`) };
    case 'phy':
    case 'physical':
      if (Object.hasOwn(PHYSICAL_LAYERS, value.toLowerCase()))
        return { physical: PHYSICAL_LAYERS[value.toLowerCase()] };
      throw usageError('expected phy=atm, phy=pos or phy=ether');
    case 'proto':
    case 'allow':
    case 'deny':
      return { rules: [...(earlier.rules ?? []), parseRule(name, value)] };
    case 'xilinx':
    case 'strongarm':
    case 'scramble':
      throw usageError(`the iomode option ${name} was withdrawn in CoralReef 3.5; configure the DAG card beforehand`);
    default:
      throw usageError(`"${option}" is not an iomode option`);
  }
}
