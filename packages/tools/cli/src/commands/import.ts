import { instructionsOf, ProgramFile } from '@wattloom/contracts';
import { importFile } from '@wattloom/importers';
import { formatQuantity } from '@wattloom/kernel';
import { describePlatform, located, openInput, withSettings, writeOutput } from '@wattloom/runner';
import { workloadCodec } from '@wattloom/trace';
import { bundled } from '../bundled.js';
import { print, printJson, table } from '../terminal.js';

interface Flags {
  readonly output?: string;
  readonly format?: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export default async function importCommand(
  file: string,
  { output, format, set = [], json }: Flags,
): Promise<void> {
  const settings = withSettings(describePlatform({ format }, '.', file), set);
  const request = {
    source: openInput(file),
    kind: ProgramFile,
    options: settings.value as Record<string, unknown>,
  };
  const imported = await located(settings, async () =>
    importFile(await bundled.importers(), request),
  );
  const { data: program, found = [], assumed = [] } = imported;
  if (output !== undefined) writeOutput(output, workloadCodec.encode(program));
  const { name, origin } = program;
  const [threads, instructions] = [program.threads.length, Math.round(instructionsOf(program))];
  if (json)
    return printJson({
      name,
      origin,
      format: imported.format,
      threads,
      instructions,
      found,
      assumed,
    });
  print(
    table([
      ['workload', `${name} (${origin}, read as ${imported.format})`],
      ['threads', `${threads}`],
      ['instructions', formatQuantity(instructions, '')],
      ...found.map((sentence) => ['found', sentence]),
      ...assumed.map((sentence) => ['assumed', sentence]),
      ...(output === undefined ? [] : [['written to', output]]),
    ]),
  );
}
