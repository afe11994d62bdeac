import type { Findings } from '../findings.ts';

/** Notes what the option between `at` and `end` holds. False if it is not understood. */
export type OptionHandler = (header: Findings, type: number, at: number, length: number) => boolean;

const [END_OF_LIST, NO_OPERATION] = [0, 1];

/** The options of IPv4 and TCP, which follow 20 fixed bytes. One that is not understood keeps only its type and length. */
export function visitOptions(header: Findings, handle: OptionHandler): void {
  for (let at = 20; at < header.length;) {
    const type = header.u8(at);
    const length = type === NO_OPERATION ? 1 : header.u8(at + 1);
    if (type === END_OF_LIST || (type !== NO_OPERATION && length < 2)) return header.blank(at + 1);
    if (type !== NO_OPERATION && !handle(header, type, at, length)) header.blank(at + 2, at + length);
    at += length;
  }
}
