import { chromium } from 'playwright-core';
import { find } from './needs.js';

/** Starts the installed Chromium, without its own traffic in the background. */
export function launch() {
  const executablePath = find('chromium');
  if (!executablePath) throw new Error('this needs chromium on the PATH, or its path in CHROMIUM');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking'],
  });
}
