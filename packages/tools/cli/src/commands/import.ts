import { importRuns } from '@wattloom/importers';
import { describePlatform, located, openInput, withSettings, writeOutput } from '@wattloom/runner';
import { workloadCodec } from '@wattloom/trace';
import { catalogue } from '../bundled.js';
import { showWorkload } from '../show-workload.js';

interface Flags {
  readonly output?: string;
  readonly format?: string;
  readonly set?: readonly string[];
  readonly json?: boolean;
}

export default async function importCommand(files: readonly string[], flags: Flags): Promise<void> {
  const { output, format, set = [] } = flags;
  const settings = withSettings(describePlatform({ format }, '.', files[0]), set);
  const sources = files.map((file) => openInput(file));
  const imported = await located(settings, async () =>
    importRuns(
      await catalogue.importers(format, '.'),
      sources,
      settings.value as Record<string, unknown>,
    ),
  );
  if (output !== undefined) writeOutput(output, workloadCodec.encode(imported.data));
  showWorkload(imported, flags);
}
