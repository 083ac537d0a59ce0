export type { paths as StoreApi } from './paths.generated.ts';
