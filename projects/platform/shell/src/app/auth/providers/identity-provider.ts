import type { Type } from '@angular/core';
import type { SignInFacts, SignInRequest, Tokens } from '#contracts/identity';
import type { Destination } from '../browser-page';

/** What a provider gives for a sign-in or a renewal: its tokens, or else a handle. */
export interface Grant extends SignInFacts, Partial<Tokens> {
  /** Names a sign-in whose tokens the server holds. It opens nothing without the server's cookie. */
  readonly sessionHandle?: string | undefined;
  readonly renewable: boolean;
}

/** A provider only talks to its server. Storage, tabs, timing and retries are done for it. */
interface Provider {
  /** @throws RefusedError when the sign-in is over. Any other error keeps it. */
  renew(grant: Grant): Promise<Grant>;
  /** Makes a grant useless at the provider. */
  revoke(grant: Grant): Promise<void>;
}

/** What a sign-in must remember while the browser is at the provider. */
export interface SignInIntent {
  readonly returnUrl: string;
  /** Whose screen `returnUrl` is. Anyone else starts at their own landing page. */
  readonly userId?: string | undefined;
}

/** Signs in on the provider's own pages. */
export interface RedirectProvider extends Provider {
  readonly kind: 'redirect';
  signInUrl(intent: SignInIntent, request: SignInRequest): Promise<string>;
  /** What a callback's sign-in was for. Nothing, unless this tab began it and it is unused. */
  intentOf(callbackUrl: string): SignInIntent | undefined;
  complete(callbackUrl: string): Promise<Grant>;
  /** The page that ends the provider's own session, if it has one. Rejects if it is down. */
  signOutPage(grant: Grant): Promise<Destination | undefined>;
}

/** Signs in on a form in the shell. The form has one input, `send`, that takes an `Answer`. */
export interface FormProvider<Answer = unknown> extends Provider {
  readonly kind: 'form';
  loadForm(): Promise<Type<unknown>>;
  signIn(answer: Answer): Promise<Grant>;
}

export interface Credentials {
  readonly email: string;
  readonly password: string;
}

export type IdentityProvider = RedirectProvider | FormProvider;

/** What ties a callback to the sign-in that it answers. Both addresses have it. */
export function stateOf(url: string): string {
  return new URL(url).searchParams.get('state') ?? '';
}
