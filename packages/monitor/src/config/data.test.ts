import { scratchFile, textVariants } from '@coral/testing';
import { readSecret } from './data.ts';

test.each(textVariants('\nopen sesame\nan old one\n'))('a secret saved with %s is its first line', async (_, bytes) => {
  expect(await readSecret(scratchFile('secret', bytes))).toBe('open sesame');
});

test('a file with no secret is refused', async () => {
  await expect(readSecret(scratchFile('secret', ' \n\n'))).rejects.toThrow('/secret: is empty');
});
