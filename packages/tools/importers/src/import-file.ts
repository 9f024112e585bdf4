import { ProgramFile, type Program } from '@wattloom/contracts';
import {
  checkOptions,
  InputError,
  optionError,
  suggest,
  type FileReference,
  type Imported,
  type Importer,
  type InputKind,
  type Source,
} from '@wattloom/kernel';
import { withNotesInside } from './files/notes.js';

export interface ImportRequest<T> {
  readonly source: Source;
  readonly kind: InputKind<T>;
  /** The format, where the content does not tell, and the importer's options. */
  readonly options?: Omit<FileReference, 'path'>;
}

export const unknownFormat = (format: unknown, importers: readonly Importer[]): InputError =>
  optionError(
    ['format'],
    `cannot be "${format}". ${suggest(
      String(format),
      importers.map(({ name }) => name),
    )}`,
  );

export function refuseIfEmpty(source: Source): void {
  if (!source.isFolder && source.magic().length === 0)
    throw new InputError(`${source.path} is empty.`);
}

function choose<T>(
  candidates: readonly Importer<T>[],
  { source, kind, options }: ImportRequest<T>,
): Importer<T> {
  const format = options?.format;
  const importer = candidates.find((each) =>
    format === undefined ? each.recognises(source) : each.name === format,
  );
  if (importer) return importer;
  if (format !== undefined) throw unknownFormat(format, candidates);
  refuseIfEmpty(source);
  const formats = candidates.map(({ name, description }) => `${name} (${description})`).join('; ');
  throw new InputError(
    `${source.path} holds no ${kind.name} in a known format. The formats are: ${formats}.`,
  );
}

/** Reads a file or folder with whichever importer of its kind recognises it. */
export async function importFile<T>(
  importers: readonly Importer[],
  request: ImportRequest<T>,
): Promise<Imported<T> & { readonly format: string }> {
  const candidates = importers.filter(
    ({ kind }) => kind.name === request.kind.name,
  ) as Importer<T>[];
  const importer = choose(candidates, request);
  const options = Object.entries(request.options ?? {}).filter(([key]) => key !== 'format');
  const { value } = checkOptions(importer.options, Object.fromEntries(options), []);
  const imported = { ...(await importer.read(request.source, value)), format: importer.name };
  return request.kind.name === ProgramFile.name
    ? withNotesInside(imported as typeof imported & Imported<Program>)
    : imported;
}
