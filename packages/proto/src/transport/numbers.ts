// What flow tools know of transports without decoding one.

/** TCP's flags as nfdump spells them, from the lowest bit up. */
export const TCP_FLAG_LETTERS = 'FSRPAUEC';

/** Of either IP version. */
export function isIcmp(protocol: number): boolean {
  return protocol === 1 || protocol === 58;
}
