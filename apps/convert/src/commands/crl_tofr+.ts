import { nlanrCommand } from '../nlanr-command.ts';

export default nlanrCommand(
  'fr+',
  'A record has the time in microseconds, the IP header without options and 16 transport bytes.',
);
