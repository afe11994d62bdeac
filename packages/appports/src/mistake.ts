import { CoralError } from '@coral/base';

/** A bad value in a rule. The message says what was expected, and a file's reader adds the place. */
export class Mistake extends CoralError {
  constructor(expected: string, found: string) {
    const shown = JSON.stringify(found.slice(0, 60)).replace(/\p{C}/gu, '?');
    super('CORAL_MALFORMED', `${expected}, not ${found === '' ? 'nothing' : shown}`);
  }
}
