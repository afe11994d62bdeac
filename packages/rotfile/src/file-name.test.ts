import { makeTime } from '@coral/base';
import { runTool } from '@coral/testing';
import fc from 'fast-check';
import { formatFileName } from './file-name.ts';

(process.platform === 'linux' ? test : test.skip)("every strftime specifier equals date's", () => {
  const pattern = `${[...'aAbBcCdDeFgGhHIjklmMpPrRsSTuUVwWxXyYz%'].map((letter) => `%${letter}`).join('|')}|%-d|%_m|%^b|%Ey`;
  const newYears = [1104537600, 1230508800, 1609632000];
  const seconds = [...newYears, ...fc.sample(fc.integer({ min: 0, max: 2 ** 31 }), 200)];
  const input = seconds.map((second) => `@${second}\n`).join('');
  const { stdout } = runTool('date', ['-f', '-', `+${pattern}`], { input, env: { LC_ALL: 'C', TZ: process.env.TZ } });
  expect(seconds.map((second) => `${formatFileName(pattern, makeTime(second))}\n`).join('')).toBe(stdout);
});

test("CoralReef's own specifiers take printf's modifiers", () => {
  expect(formatFileName('%010s.%f %03i|%-3i|%3i|%.2i', makeTime(1234, 5_678_999), 7)).toBe(
    '0000001234.005678 007|7  |  7|07',
  );
});

test('an unknown specifier is refused', () => {
  expect(() => formatFileName('a%Q', 0n)).toThrow('%Q is not a time specifier');
});
