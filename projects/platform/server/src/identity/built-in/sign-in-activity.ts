import type Provider from 'oidc-provider';
import type { KoaContextWithOIDC } from 'oidc-provider';
import type { ServerContext } from '../../core/public-api.ts';
import { deleteLapsed } from '../../database/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { browserName, UNKNOWN_BROWSER } from '../account/browser-name.ts';

/** Where a person is signed in. A sign-in from before an upgrade is blank until it is next used. */
export interface SignIn {
  readonly sessionUid: string;
  readonly browser: string | null;
  readonly firstAt: number | null;
  readonly lastAt: number | null;
}

/** Notes when a session gets a code or a token, as that of an open tab does every few minutes. */
export function recordSignInActivity({
  db,
  settings,
}: ServerContext): Parameters<Provider['use']>[0] {
  return async (ctx, next) => {
    await next();
    const { oidc } = ctx as Partial<KoaContextWithOIDC>;
    const issued = oidc?.entities.RefreshToken ?? oidc?.entities.AuthorizationCode;
    if (!oidc || !issued?.sessionUid || ctx.status >= 400) return;
    // A client with a secret is a server, whose own user agent says nothing of the browser.
    const fromBrowser = oidc.route !== 'token' || oidc.client?.clientAuthMethod === 'none';
    const lastAt = Date.now();
    const seen = { lastAt, ...(fromBrowser && { browser: browserName(ctx.get('user-agent')) }) };
    const firstAt = issued.authTime === undefined ? lastAt : issued.authTime * 1000;
    await db
      .insertInto('signInSightings')
      .values({ sessionUid: issued.sessionUid, firstAt, browser: UNKNOWN_BROWSER, ...seen })
      .onConflict((clash) => clash.column('sessionUid').doUpdateSet(seen))
      .execute();
    if (oidc.route !== 'resume') return;
    const longOver = lastAt - settings.lifetimes.signIn * 1000;
    await deleteLapsed(db, 'signInSightings', 'lastAt', longOver);
  };
}

/** The most lately seen comes first. */
export function listSignIns(db: Database, personId: string): Promise<SignIn[]> {
  return db
    .selectFrom('signInRecords')
    .leftJoin('signInSightings', 'signInSightings.sessionUid', 'signInRecords.sessionUid')
    .select(['signInRecords.sessionUid', 'browser', 'firstAt', 'lastAt'])
    .distinct()
    .where((eb) => eb.and({ personId, kind: 'Session' }))
    .where('endedAt', 'is', null)
    .where('expiresAt', '>', Date.now())
    .orderBy('lastAt', (by) => by.desc().nullsLast())
    .$narrowType<{ sessionUid: string }>()
    .execute();
}
