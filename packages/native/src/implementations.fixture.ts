import { describeWith } from '@coral/testing';

/** Runs one suite on the addon and on its twin. */
export function describeBoth(title, suite) {
  describeWith(['addon'], `${title}, in the addon`, () => suite('auto'));
  describe(`${title}, in TypeScript`, () => suite('twin'));
}
