#!/usr/bin/env node
import { launch } from '../dist/launch.js';

await launch().entry.runAsProcess(process.argv.slice(2));
