import { audit } from '../audit/public-api.ts';
import { catalog } from '#store/server/catalog';
import { identity } from '../identity/public-api.ts';
import { people } from '../people/public-api.ts';
import type { Subject } from '../core/public-api.ts';
import { registry } from '../registry/public-api.ts';
import { sales } from '#store/server/sales';
import { stock } from '#store/server/stock';
import { storeSettings } from '#store/server/settings';

const PLATFORM: readonly Subject[] = [audit, people, registry, identity];

/** Empty this list to keep the platform and drop the store. */
const STORE: readonly Subject[] = [storeSettings, catalog, stock, sales];

export const SUBJECTS: readonly Subject[] = [...PLATFORM, ...STORE];
