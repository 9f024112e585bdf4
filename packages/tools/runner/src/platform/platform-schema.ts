import { SECTIONS, type Plugin } from '@wattloom/kernel';
import { jsonSchemaOf } from './option-table.js';

/** The JSON Schema of a platform file, for editors. Other keys than these plugins' may name files or packages. */
export function platformSchema(plugins: readonly Plugin[]): object {
  const entryOf = ({ name, description, options }: Plugin) => [
    name,
    { description, anyOf: [{ ...jsonSchemaOf(options), $schema: undefined }, { type: 'null' }] },
  ];
  const sections = SECTIONS.map((section) => {
    const own = plugins.filter(({ role }) => `${role}s` === section);
    return [
      section,
      { type: ['object', 'null'], properties: Object.fromEntries(own.map(entryOf)) },
    ];
  });
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'A Wattloom platform',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      preset: {
        type: 'string',
        description:
          "A bundled chip or a file that supplies models. This platform's own options override it",
      },
      seed: { type: 'integer', default: 1 },
      duration: {
        type: 'string',
        description: 'The run ends here, such as at 200 ms, unless its work ends earlier',
      },
      warmup: {
        type: 'string',
        description: 'Metrics leave out this first part of the run, such as 20 ms',
      },
      ...Object.fromEntries(sections),
    },
  };
}
