import { nlanrCommand } from '../nlanr-command.ts';

export default nlanrCommand(
  'tsh',
  'A record has the time in microseconds, the interface, the IP header without options and 16 transport bytes.',
);
