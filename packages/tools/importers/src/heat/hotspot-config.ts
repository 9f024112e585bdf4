import { HotSpotConfigFile } from '@wattloom/contracts';
import { defineImporter } from '@wattloom/kernel';
import { faultIn } from '../files/errors.js';
import { numberedLines } from '../files/source.js';

export const hotspotConfig = defineImporter({
  name: 'hotspot-config',
  description: 'a HotSpot configuration, with a line "-name value" for each setting',
  kind: HotSpotConfigFile,
  recognises: (source) => /^\s*-[a-z]\w*\s+\S/im.test(source.head()),
  read(source) {
    const settings = new Map<string, string>();
    for (const { text, line } of numberedLines(source)) {
      if (text.startsWith('#') || (settings.size === 0 && !text.startsWith('-'))) continue;
      const [, name, value] = /^-(\w+)\s+([^\s#]+)/.exec(text) ?? [];
      if (!name)
        throw faultIn(
          source,
          line,
          'a setting is a dash, a name and a value, as in "-ambient 318.15".',
        );
      // As in HotSpot, the first of two lines counts.
      if (!settings.has(name.toLowerCase())) settings.set(name.toLowerCase(), value);
    }
    return { data: Object.fromEntries(settings) };
  },
});
