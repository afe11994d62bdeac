export const [ICMP, TCP, UDP, ICMP6, SCTP] = [1, 6, 17, 58, 132];

export function isIcmp(protocol: number): boolean {
  return protocol === ICMP || protocol === ICMP6;
}
