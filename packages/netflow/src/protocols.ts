export { isIcmp } from '@coral/proto/internal';

export const [ICMP, TCP, UDP, ICMP6, SCTP] = [1, 6, 17, 58, 132];
