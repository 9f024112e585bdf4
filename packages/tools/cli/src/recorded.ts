import { controllersOf, withValue, type Description } from '@wattloom/runner';
import { catalogue } from './bundled.js';
import { complain } from './terminal.js';

/** Controllers that may not be loaded give way to those that the user names. */
export async function withoutForeign(description: Description): Promise<Description> {
  let { value } = description;
  for (const key of await controllersOf(description)) {
    if (await catalogue.find(key).catch(() => undefined)) continue;
    complain(`warning: ${key} is left out, since only --trust would load it.`);
    value = withValue(value, ['controllers', key], undefined);
  }
  return { ...description, value };
}
