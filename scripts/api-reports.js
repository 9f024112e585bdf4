// Pins each package's public API in its api.md. With --check it fails where one has changed.
import fs from 'node:fs';
import path from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { packages } from './packages.js';
import { upToDate } from './up-to-date.js';

const STAGING = path.resolve('.cache/api');
const entryOf = (folder) => path.resolve(folder, 'dist/index.d.ts');
const silent = { default: { logLevel: 'none' } };

const configOf = (folder) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.resolve(folder, 'package.json'),
    configObject: {
      projectFolder: path.resolve(folder),
      mainEntryPointFilePath: entryOf(folder),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            module: 'nodenext',
            target: 'es2023',
            skipLibCheck: true,
            strict: true,
            types: ['node'],
          },
          files: packages.map(entryOf),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: path.basename(folder),
        reportFolder: STAGING,
        reportTempFolder: `${STAGING}/new`,
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: silent,
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  });

fs.mkdirSync(STAGING, { recursive: true });
const compilerState = CompilerState.create(configOf(packages[0]));
for (const folder of packages) {
  Extractor.invoke(configOf(folder), {
    localBuild: true,
    compilerState,
    messageCallback: (message) => (message.handled = true),
  });
  const report = fs.readFileSync(`${STAGING}/${path.basename(folder)}.api.md`, 'utf8');
  upToDate(
    `${folder}/api.md`,
    report.replace(/^ *\/\/ (@public|\(undocumented\)|\(No @package).*\n/gm, ''),
  );
}
