export { bundled, catalogue } from './bundled.js';
export { main } from './main.js';
export { table } from './terminal.js';
