// The start script uses this too, so it must import nothing of Angular.
import { SafeStorage, type StorageKind } from '@lemonmart/ui';
import { type AuthConfig, isClaims } from '#contracts/identity';
import type { Session } from './session';

/** A session as it is stored, and as tabs pass it on. A tab of 0.1.0 may be at the other end. */
export type StoredSession = Omit<Session, 'validityKey' | 'sessionHandle'> & {
  readonly version: 1;
  readonly era: string;
  /** Or the session's handle, where the server holds the tokens. */
  readonly accessToken: string;
};

/** Shells under different paths of one origin share storage, but must not share a sign-in. */
export function namespaceOf(baseUrl: string): string {
  return `lemonmart.auth:${new URL(baseUrl).pathname}`;
}

/** Keeps the session where the config says, and the marks that every tab must see. */
export class SessionStore {
  /** A session whose tokens the server holds is shared, as its cookie is. */
  readonly kind: StorageKind;
  /** Small values for every tab. Never a token. */
  readonly browser: SafeStorage;
  /** Small values for this tab. Never a token. */
  readonly tab: SafeStorage;

  readonly #tokens: SafeStorage;
  readonly #providerKey: string;
  readonly #credential: 'accessToken' | 'sessionHandle';

  constructor(config: AuthConfig, namespace: string) {
    const { storage } = config;
    this.kind = storage === 'server' ? 'shared' : storage;
    this.#credential = storage === 'server' ? 'sessionHandle' : 'accessToken';
    // So the tokens of a browser that signed in before the server took them over are dropped.
    this.#providerKey = `${providerKeyOf(config)}${storage === 'server' ? '@server' : ''} `;
    this.#tokens = new SafeStorage(this.kind, namespace);
    this.browser = new SafeStorage('shared', namespace);
    this.tab = new SafeStorage('tab', namespace);
    // A stricter setting must not leave behind the tokens that a laxer one stored.
    if (this.kind !== 'shared') this.browser.remove('session');
    if (this.kind !== 'tab') this.tab.remove('session');
  }

  /** Changes with the provider and at each sign-out. A session made under another key is invalid. */
  get validityKey(): string {
    return this.#providerKey + (this.browser.get('sign-out') ?? '');
  }

  read(): Session | null {
    const stored = this.decode(this.#tokens.getJson('session'));
    if (stored?.validityKey === this.validityKey) return stored;
    this.#tokens.remove('session');
    return null;
  }

  write(session: Session): void {
    // A refresh token that has been rotated is worse than none.
    this.#tokens.set('session', JSON.stringify(this.encode(session)), { dropOlder: true });
  }

  encode({ validityKey, sessionHandle, ...session }: Session): StoredSession {
    const accessToken = sessionHandle ?? session.accessToken ?? '';
    return { ...session, version: 1, era: validityKey, accessToken };
  }

  /** Null for what is damaged or another provider's, in storage or from another tab. */
  decode(value: unknown): Session | null {
    if (!isStoredSession(value) || !value.era.startsWith(this.#providerKey)) return null;
    const { era, accessToken, ...session } = value;
    return { ...session, validityKey: era, [this.#credential]: accessToken };
  }

  /** Notes that a refresh token is being sent. The next generation outdates the note. */
  markRenewing({ id, generation }: Session): void {
    this.#tokens.set('renewing', `${id} ${generation}`);
  }

  /** Whether the provider may have rotated this session's refresh token, in a reply that was lost. */
  isRenewing({ id, generation }: Session): boolean {
    return this.#tokens.get('renewing') === `${id} ${generation}`;
  }

  /** Removes one session, and not another that has taken its place meanwhile. */
  remove(id: string): void {
    if (this.decode(this.#tokens.getJson('session'))?.id === id) this.#tokens.remove('session');
  }

  /** Invalidates every session, also in a tab that is asleep or at another site just now. */
  invalidateSessions(): void {
    this.#tokens.remove('session');
    this.browser.remove('draft-key');
    this.browser.set('sign-out', crypto.randomUUID(), { dropOlder: true });
  }

  /** Drops what this tab kept, such as the return URL of a sign-in that was never finished. */
  clearTab(): void {
    for (const key of this.tab.keys()) this.tab.remove(key);
  }
}

function isStoredSession(value: unknown): value is StoredSession {
  if (!isClaims(value) || !isClaims(value['user'])) return false;
  const { version, id, era, accessToken, user, roles, generation, receivedAt } = value;
  const isText = (one: unknown): boolean => typeof one === 'string';
  return (
    version === 1 &&
    Array.isArray(roles) &&
    [id, era, accessToken, user['id'], user['name']].every(isText) &&
    roles.every(isText) &&
    [generation, receivedAt, value['lifetimeSeconds']].every(Number.isFinite)
  );
}

/** One provider's refresh token must never be sent to the next that the config names. */
function providerKeyOf(config: AuthConfig): string {
  switch (config.provider) {
    case 'oidc':
      return `${config.issuer} ${config.clientId}`;
    case 'custom':
      return config.loginUrl;
    case 'firebase':
      return `${config.projectId} ${config.emulatorUrl ?? ''}`;
    case 'in-memory':
      return config.provider;
  }
}
