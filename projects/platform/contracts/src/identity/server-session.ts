import type { SignInFacts } from './tokens.ts';

/** Where the shell signs in, renews and signs out when the server holds the tokens. */
export const SESSION_PATH = '/api/session';
export const BACK_CHANNEL_LOGOUT_PATH = `${SESSION_PATH}/back-channel-logout`;
/** Followed by an API's scheme, host and path, as in `/api/proxy/https/api.example.com/orders`. */
export const PROXY_PATH = '/api/proxy';
/** The shell's page that the server sends the browser to, once it has taken the provider's code. */
export const SIGNED_IN_PATH = 'auth/signed-in';
/** That page's `problem` when a step-up was made by someone else. Any other is a sentence. */
export const OTHER_USER = 'other-user';

/**
 * Carries a session's `handle`. Another site cannot send it, and the cookie counts only with it.
 * A WebSocket, which can send no header, has it as the last parameter of its query.
 */
export const SESSION_HEADER = 'x-lemonmart-session';

/** Names an API's address. The proxy then passes on no redirect that leads out of that API. */
export const CONFINE_HEADER = 'x-lemonmart-confine';

/** All that a browser is told of its sign-in. */
export interface SessionView extends SignInFacts {
  /**
   * Names the user and the present tokens, and opens nothing without the cookie. With it, a tab
   * that still shows one user cannot act as the next, and tabs that ask at once cause one refresh.
   */
  readonly handle: string;
  readonly renewable: boolean;
}

export interface SignOutAnswer {
  /** Leads to the signed-out page, by way of the provider's own if it has one. */
  readonly next: string;
  /** The sign-in has ended here, but the provider could not be told. */
  readonly providerDown?: boolean | undefined;
}

/** The path at the server that leads to an API's address. */
export function proxyPath({ protocol, host, pathname, search }: URL): string {
  return `${PROXY_PATH}/${protocol.slice(0, -1)}/${host}${pathname}${search}`;
}
