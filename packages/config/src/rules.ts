import { usageError } from '@coral/base/internal';
import { protocolByName, protocolName, type Proto } from '@coral/proto';
import type { ProtocolRule } from './config.ts';

/** Reads `protocol`, `vpi:vci` or `vpi:vci=protocol`, as each of the three commands allows. */
export function parseRule(command: 'proto' | 'allow' | 'deny', text: string): ProtocolRule {
  if (command === 'proto' && !text.includes(':')) return { allow: true, protocol: parseProtocol(text) };
  const match = /^([^:\s]+):([^=\s]+)(?:\s*[=\s]\s*(\S+))?$/.exec(text);
  if (!match || (command === 'proto' && !match[3])) {
    throw usageError(`expected vpi:vci${command === 'proto' ? '=protocol' : '[=protocol]'}, such as 27:*=IPv4`);
  }
  const circuit = { vpi: parseField(match[1], 'VPI', 0xfff), vci: parseField(match[2], 'VCI', 0xffff) };
  const protocol = match[3] ? parseProtocol(match[3]) : undefined;
  return command === 'deny' ? { allow: false, circuit } : { allow: true, circuit, protocol };
}

function parseProtocol(name: string): Proto {
  const protocol = protocolByName(name);
  if (protocol === undefined) throw usageError(`expected a protocol such as ETHER, CHDLC or IPv4, not "${name}"`);
  return protocol;
}

/** As in C: hex after `0x`, octal after `0`, else decimal. */
function parseField(text: string, name: string, max: number): number | undefined {
  if (text === '*') return undefined;
  const value = /^0[0-7]*$/.test(text) ? parseInt(text, 8) : /^(0x[\da-f]+|[1-9]\d*)$/i.test(text) ? Number(text) : NaN;
  if (value <= max) return value;
  throw usageError(`expected a ${name} from 0 to ${max} or *, not "${text}"`);
}

/** A rule as the `-C` command that makes it. */
export function formatRule({ allow, circuit, protocol }: ProtocolRule): string {
  const command = !allow ? 'deny' : protocol === undefined ? 'allow' : 'proto';
  const subinterface = circuit ? `=${circuit.vpi ?? '*'}:${circuit.vci ?? '*'}` : '';
  return command + subinterface + (protocol === undefined ? '' : `=${protocolName(protocol)}`);
}

/** Of circuit rules the first that matches counts, but a later rule for the whole interface replaces an earlier one. */
export function addRule(rules: readonly ProtocolRule[], rule: ProtocolRule): ProtocolRule[] {
  return [...rules.filter(({ circuit }) => circuit || rule.circuit), rule];
}
