export type { paths as PlatformApi } from './paths.generated.ts';
