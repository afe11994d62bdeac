import type { Log } from '@coral/base';
import { formatIomode, type Iomode } from '@coral/config';
import { linkTypeOfProtocol } from '@coral/proto/internal';
import { interfaceProtocol } from '../atm/circuit-rules.ts';
import { cellModeOf } from '../atm/reassembler.ts';
import type { InterfaceInfo } from '../format.ts';

/** Adds what the user said to what a file records. The user's rules come first, but a recorded capture mode stands. */
export function describeInterface(info: InterfaceInfo, given: Iomode, appliesRules: boolean, log: Log): InterfaceInfo {
  const recorded = info.iomode ?? {};
  const rules = [...(given.rules ?? []), ...(recorded.rules ?? [])];
  const isRecorded = recorded.first !== undefined;
  const mode = isRecorded ? { first: recorded.first, user: recorded.user, last: recorded.last } : {};
  const [theirs, ours] = [recorded, given].map(cellModeOf);
  const isGiven = (given.first ?? given.user ?? given.last) !== undefined;
  if (isRecorded && isGiven && (theirs.first !== ours.first || theirs.last !== ours.last)) {
    log.warn(`records that it was captured with iomode ${formatIomode(mode)}, and is read so`);
  }
  const protocol = appliesRules ? interfaceProtocol(rules) : undefined;
  return {
    ...info,
    linkType: protocol === undefined ? info.linkType : linkTypeOfProtocol(protocol),
    iomode: { ...recorded, ...given, ...mode, ...(rules.length > 0 && { rules }) },
  };
}
