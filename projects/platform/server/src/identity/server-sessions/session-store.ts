import { randomUUID } from 'node:crypto';
import type { UpdateQueryBuilder, UpdateResult } from 'kysely';
import { LRUCache } from 'lru-cache';
import { claimsOf, textClaim } from '#contracts/identity';
import { deleteLapsed } from '../../database/public-api.ts';
import type { Database, Tables } from '../../database/public-api.ts';
import type { Vault } from '../../people/public-api.ts';
import type { HeldTokens } from './held-tokens.ts';
import type { ServerSessionRow } from './tables.ts';
import { digestOf, randomSecret } from '../../core/public-api.ts';

/** The provider decides how long a sign-in lasts, up to this. */
export const SESSION_SECONDS = 30 * 24 * 60 * 60;

export interface Session extends Pick<ServerSessionRow, 'id' | 'revision'> {
  readonly tokens: HeldTokens;
}

/** Whom a back-channel logout is about. It names at least one of the two. */
export interface Logout {
  readonly sid: string | undefined;
  readonly subject: string | undefined;
  readonly issuedAt: number;
}

const newRevision = (): string => randomSecret().slice(0, 12);
const placeOf = (id: string): string => `server-session:${id}`;

/** The sessions' table. Each write is one statement, so none holds a lock that others wait for. */
export class SessionStore {
  readonly #db: Database;
  readonly #vault: Vault;
  readonly #client: string;
  /** Saves decrypting on every request. The row is read each time, so nothing here outlives it. */
  readonly #opened = new LRUCache<string, HeldTokens>({ max: 1000, ttl: 5 * 60_000 });

  constructor(db: Database, vault: Vault, client: string) {
    this.#db = db;
    this.#vault = vault;
    this.#client = client;
  }

  /**
   * Stores a sign-in, and resolves to its cookie, which is always new.
   * @param former The session that the browser had. The same user's keeps its id, and so its sockets.
   */
  async create(tokens: HeldTokens, former: Session | undefined): Promise<string> {
    const cookie = randomSecret();
    const id = former?.tokens.user.id === tokens.user.id ? former.id : randomUUID();
    const identity = claimsOf(tokens.idToken);
    const columns = {
      cookieHash: digestOf(cookie),
      client: this.#client,
      subject: tokens.user.id,
      sid: textClaim(identity, 'sid') ?? null,
      signedInAt: Math.floor(Number(identity['iat'])),
      revision: newRevision(),
      sealed: await this.#vault.seal(placeOf(id), tokens),
      leasedUntil: 0,
      expiresAt: Math.floor(
        tokens.refreshToken ? Date.now() + SESSION_SECONDS * 1000 : tokens.expiresAt,
      ),
    };
    await deleteLapsed(this.#db, 'serverSessions', 'expiresAt', Date.now());
    if (former && former.id !== id) await this.remove(former.id);
    await this.#db
      .insertInto('serverSessions')
      .values({ id, ...columns })
      .onConflict((clash) => clash.column('id').doUpdateSet(columns))
      .execute();
    return cookie;
  }

  byCookie(cookie: string): Promise<Session | undefined> {
    return this.#find('cookieHash', digestOf(cookie));
  }

  byId(id: string): Promise<Session | undefined> {
    return this.#find('id', id);
  }

  /** Whether the caller now has the sole right to refresh these tokens. */
  async takeLease(session: Session, ms: number): Promise<boolean> {
    const { numUpdatedRows } = await this.#update(session)
      .set({ leasedUntil: Date.now() + ms })
      .where('leasedUntil', '<', Date.now())
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  async releaseLease(session: Session): Promise<void> {
    await this.#update(session).set({ leasedUntil: 0 }).execute();
  }

  /** Does nothing if the session has ended, or has other tokens by now. */
  async replaceTokens(session: Session, tokens: HeldTokens): Promise<void> {
    const sealed = await this.#vault.seal(placeOf(session.id), tokens);
    await this.#update(session).set({ sealed, revision: newRevision(), leasedUntil: 0 }).execute();
  }

  /** @param revision Spares the session if it has other tokens by now. */
  async remove(id: string, revision?: string): Promise<void> {
    const removal = this.#db.deleteFrom('serverSessions').where('id', '=', id);
    await (revision ? removal.where('revision', '=', revision) : removal).execute();
  }

  /** Spares those that began later, so that a logout which is sent again ends nothing new. */
  async removeLoggedOut({ sid, subject, issuedAt }: Logout): Promise<void> {
    await this.#db
      .deleteFrom('serverSessions')
      .where('client', '=', this.#client)
      .where('signedInAt', '<=', Math.floor(issuedAt))
      .where((eb) => {
        const named = sid === undefined ? [] : [eb('sid', '=', sid)];
        if (subject === undefined) return eb.or(named);
        // A session whose ID token had no `sid` may be the one that is meant.
        const theirs = eb('subject', '=', subject);
        return eb.or([...named, sid === undefined ? theirs : theirs.and('sid', 'is', null)]);
      })
      .execute();
  }

  #update({
    id,
    revision,
  }: Session): UpdateQueryBuilder<Tables, 'serverSessions', 'serverSessions', UpdateResult> {
    return this.#db
      .updateTable('serverSessions')
      .where('id', '=', id)
      .where('revision', '=', revision);
  }

  async #find(column: 'id' | 'cookieHash', value: string): Promise<Session | undefined> {
    const row = await this.#db
      .selectFrom('serverSessions')
      .select(['id', 'client', 'revision', 'sealed', 'expiresAt'])
      .where(column, '=', value)
      .executeTakeFirst();
    if (row?.client !== this.#client || row.expiresAt <= Date.now()) return undefined;
    const { id, revision, sealed } = row;
    let tokens = this.#opened.get(id + revision);
    if (!tokens) {
      tokens = await this.#vault.open<HeldTokens>(placeOf(id), sealed);
      this.#opened.set(id + revision, tokens);
    }
    return { id, revision, tokens };
  }
}
