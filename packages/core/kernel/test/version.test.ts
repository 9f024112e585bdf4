import fs from 'node:fs';
import { KERNEL_VERSION } from '@wattloom/kernel';

test("the version that plugins are checked against is the package's", () => {
  const { version } = JSON.parse(fs.readFileSync('packages/core/kernel/package.json', 'utf8'));
  expect(KERNEL_VERSION).toBe(version);
});
