import type { Feature } from '../core/public-api.ts';
import { auditRoutes } from './audit-routes.ts';
import { migrations } from './tables.ts';

export * from './record-audit.ts';
export * from './search-key.ts';

export const audit: Feature = { migrations, api: auditRoutes };
