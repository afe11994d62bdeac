import { run, t2Rows } from '@coral/testing';

const flows = (...args) => run('crl_flow', ['-Cp=20', ...args, 'sample:']);

test('--with adds its columns after the usual ones, and may be given twice', () => {
  const [plain, wide] = [flows(), flows('--with', 'lookups', '--with', 'ip')];
  expect(wide.stdout).toMatch(/latest\ttcp_flags\t.*\tlen_max\tsrc_as\t.*\tdirection\n/);
  expect(t2Rows(wide.stdout).map((row) => row.slice(0, 11))).toEqual(t2Rows(plain.stdout));
  expect(wide.stderr).toBe('');
});

test('a look-up file is refused without --with lookups', () => {
  expect(flows('--with', 'ip', '-P', 'rules.txt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--with lookups'),
  });
});

test('looking up pseudonyms gets a warning', () => {
  expect(flows('--with', 'lookups', '-Canon').stderr).toContain('the pseudonyms are looked up');
});
