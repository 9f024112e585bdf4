// What each worker thread of a pool loads.
import { threadOf } from '@wattloom/sweep';
import { catalogue } from './bundled.js';

export default threadOf(catalogue);
