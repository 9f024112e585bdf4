export { bundled, catalogue } from './bundled.js';
export { host } from './host.js';
export { main } from './main.js';
export { table } from './terminal.js';
