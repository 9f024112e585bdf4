// What each worker thread of a pool loads.
import { launch } from './launch.js';

export default await launch().entry.thread();
