import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_HEADER } from '#contracts/identity';
import type { SessionView } from '#contracts/identity';
import { digestOf } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { openVault } from '../../people/public-api.ts';
import { ProviderUnavailable } from '../outside/token-verifier.ts';
import { HostCookie } from './cookies.ts';
import { isUsable } from './held-tokens.ts';
import { Refresher } from './refresher.ts';
import { sessionProvider } from './session-provider.ts';
import type { SessionProvider } from './session-provider.ts';
import { SessionStore } from './session-store.ts';
import type { Session } from './session-store.ts';

const opened = new WeakMap<ServerContext, Promise<ServerSessions>>();

/** Leads from a browser's cookie to its tokens. */
export class ServerSessions {
  readonly provider: SessionProvider;
  readonly store: SessionStore;
  readonly cookie: HostCookie;
  readonly #refresher: Refresher;
  readonly #publicUrl: string;

  static of(server: FastifyInstance, context: ServerContext): Promise<ServerSessions> {
    const open = async (): Promise<ServerSessions> => {
      const provider = await sessionProvider(server, context);
      const { issuer, clientId } = provider.client.settings;
      const store = new SessionStore(context.db, await openVault(context), `${issuer} ${clientId}`);
      return new ServerSessions(server, context, provider, store);
    };
    const sessions = opened.get(context) ?? open();
    opened.set(context, sessions);
    return sessions;
  }

  private constructor(
    { log }: FastifyInstance,
    { settings }: ServerContext,
    provider: SessionProvider,
    store: SessionStore,
  ) {
    this.provider = provider;
    this.store = store;
    this.cookie = new HostCookie(settings, 'lemonmart_signed_in', 'strict');
    this.#refresher = new Refresher(store, provider.client, log);
    this.#publicUrl = settings.publicUrl;
  }

  /**
   * The CSRF defence. SameSite lets a sibling subdomain send the cookie, but not this header.
   * @throws Problem 403
   */
  handleIn({ headers }: FastifyRequest): string {
    const { origin = this.#publicUrl, [SESSION_HEADER]: handle } = headers;
    if (origin === this.#publicUrl && typeof handle === 'string') return handle;
    const detail = `The request must come from ${this.#publicUrl}, with the header "${SESSION_HEADER}".`;
    throw new Problem(403, detail, { code: 'cross-site' });
  }

  /** The cookie's session, whoever's it is. */
  async find(request: FastifyRequest): Promise<Session | undefined> {
    const cookie = this.cookie.read(request);
    return this.#unlessEnded(cookie ? await this.store.byCookie(cookie) : undefined);
  }

  async isLive(id: string): Promise<boolean> {
    return (await this.#unlessEnded(await this.store.byId(id))) !== undefined;
  }

  /**
   * The session of the handle's user, with an access token that is good now.
   * @throws Problem 503
   */
  async authorize(request: FastifyRequest, handle: string): Promise<Session | undefined> {
    const session = await this.#findTheirs(request, handle);
    if (!session || isUsable(session.tokens)) return session;
    return this.#refresher.refresh(session).catch((error: unknown) => {
      if (error instanceof ProviderUnavailable && session.tokens.expiresAt > Date.now())
        return session;
      throw asProblem(error);
    });
  }

  /**
   * The session, with newer tokens than those that the handle names.
   * @throws Problem 503
   */
  async renew(request: FastifyRequest, handle: string): Promise<Session | undefined> {
    const session = await this.#findTheirs(request, handle);
    if (!session || (handleOf(session) !== handle && isUsable(session.tokens))) return session;
    return this.#refresher.refresh(session).catch((error: unknown) => {
      throw asProblem(error);
    });
  }

  async #findTheirs(request: FastifyRequest, handle: string): Promise<Session | undefined> {
    const session = await this.find(request);
    return session && handle.startsWith(userPartOf(session)) ? session : undefined;
  }

  async #unlessEnded(session: Session | undefined): Promise<Session | undefined> {
    if (!session || !(await this.provider.hasEnded(session.tokens))) return session;
    await this.store.remove(session.id, session.revision);
    return undefined;
  }
}

export function viewOf(session: Session): SessionView {
  const { user, roles, authTime, acr, expiresAt, refreshToken } = session.tokens;
  return {
    handle: handleOf(session),
    user,
    roles,
    lifetimeSeconds: Math.max(Math.round((expiresAt - Date.now()) / 1000), 1),
    renewable: refreshToken !== undefined,
    authTime,
    acr,
  };
}

/** Never a 401, which would make the shell end a sign-in that may be perfectly good. */
export function asProblem(cause: unknown): unknown {
  if (!(cause instanceof ProviderUnavailable)) return cause;
  const detail =
    "The identity provider gave the server no usable answer. The server's log says why.";
  return new Problem(503, detail, { code: 'provider-unavailable' }, { cause });
}

export function sessionEnded(reply: FastifyReply): Problem {
  void reply.header('www-authenticate', 'Bearer');
  return new Problem(401, 'Sign in again to go on.', { code: 'session-ended' });
}

const userPartOf = ({ tokens }: Session): string => `${digestOf(tokens.user.id).slice(0, 22)}.`;
const handleOf = (session: Session): string => userPartOf(session) + session.revision;
