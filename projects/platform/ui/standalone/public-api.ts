export { runAlone } from './run-alone';
export type { StandaloneOptions } from './standalone-options';
