import type { Command } from 'commander';

export function addSweepCommands(program: Command): Command {
  return program;
}
