import { briefly, type Assumption } from '@wattloom/runner';
import { markup } from './chart/markup.js';

/** What was assumed of a report's inputs, each thing once. */
export const assumedNotes = (assumptions: readonly Assumption[] = []) =>
  briefly(assumptions).map(({ file, text, doubt }) =>
    doubt
      ? markup`<p class="warning">Warning: ${file}: ${text}</p>`
      : markup`<p class="note">Assumed of ${file}: ${text}</p>`,
  );
