#!/usr/bin/env node
import { existsSync } from 'node:fs';

// The first is there in a checkout, and the second in an installation from a git URL.
const [checkout, installed] = ['../packages/tools/cli', '../dist/node_modules/@wattloom/cli'].map(
  (folder) => new URL(`${folder}/bin/wattloom.js`, import.meta.url),
);
await import(existsSync(checkout) ? checkout : installed);
