import { CoralError } from '@coral/base';

export function endsEarly(name: string, compression: string): CoralError {
  return new CoralError('CORAL_TRUNCATED', `${name}: ends inside its ${compression} stream`);
}

export function damaged(name: string, compression: string, cause: string): CoralError {
  return new CoralError('CORAL_MALFORMED', `${name}: damaged ${compression} data (${cause})`);
}

export function needsTooMuch(name: string, compression: string, need: string): CoralError {
  return new CoralError(
    'CORAL_LIMIT',
    `${name}: its ${compression} stream needs ${need}; pipe it through ${compression} -dc`,
  );
}
