// Runs the command once, and stores the bytecode of every function that it needed.
import fs from 'node:fs';
import { launch } from '../packages/tools/cli/dist/launch.js';

const { entry, bytecode } = launch();
process.exitCode = await entry.main(['run', 'examples/varied-die.yaml', '--set', 'duration=3 ms']);
fs.writeFileSync('packages/tools/cli/dist/bundle/command.cache', bytecode());
