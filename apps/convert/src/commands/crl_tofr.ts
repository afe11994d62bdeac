import { nlanrCommand } from '../nlanr-command.ts';

export default nlanrCommand(
  'fr',
  'A record has the time in microseconds, the addresses, the IP length, the protocol, the TCP flags and the ports.',
);
