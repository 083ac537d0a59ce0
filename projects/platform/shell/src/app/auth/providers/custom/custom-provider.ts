import type { Type } from '@angular/core';
import {
  claimAt,
  type Claims,
  claimsOf,
  type CustomConfig,
  isClaims,
  lifetimeOf,
  readRoles,
  roleSourceOf,
  textClaim,
  userFrom,
} from '#contracts/identity';
import type { BrowserPage } from '../../browser-page';
import { RefusedError, UnavailableError } from '../auth-errors';
import { type ProviderResponse, callProvider } from '../call-provider';
import type { Credentials, FormProvider, Grant } from '../identity-provider';

/** A team's own API that takes an email and a password and answers with a JWT. */
export class CustomProvider implements FormProvider<Credentials> {
  readonly kind = 'form';

  readonly #config: CustomConfig;
  readonly #baseUrl: string;

  constructor(config: CustomConfig, page: Pick<BrowserPage, 'baseUrl'>) {
    this.#config = config;
    this.#baseUrl = page.baseUrl;
  }

  async loadForm(): Promise<Type<unknown>> {
    return (await import('../../pages/password-form')).PasswordForm;
  }

  async signIn({ email, password }: Credentials): Promise<Grant> {
    const { loginUrl, fields } = this.#config;
    const body = { [fields.email]: email, [fields.password]: password };
    const answer = await this.#call(loginUrl, { body });
    if (!answer.ok) throw serverError(answer);
    return this.#grantFrom(answer.body);
  }

  async renew(grant: Grant): Promise<Grant> {
    const { refreshUrl } = this.#config;
    const answer = refreshUrl
      ? await this.#call(refreshUrl, this.#credentialsOf(grant))
      : undefined;
    if (!answer || answer.refused) throw new RefusedError('The server has ended this sign-in.');
    if (!answer.ok) throw new UnavailableError();
    return this.#grantFrom(answer.body, grant);
  }

  async revoke(grant: Grant): Promise<void> {
    if (this.#config.logoutUrl)
      await this.#call(this.#config.logoutUrl, this.#credentialsOf(grant));
  }

  async #grantFrom(body: Claims, before?: Grant): Promise<Grant> {
    const { fields, refreshUrl } = this.#config;
    const accessToken = textClaim(body, fields.accessToken);
    if (!accessToken) throw new UnavailableError(`Its answer has no "${fields.accessToken}".`);
    const claims = claimsOf(accessToken);
    const id = textClaim(claims, fields.userId);
    if (!id) throw new RefusedError(`The server's token is not a JWT with "${fields.userId}".`);
    if (before && before.user.id !== id) throw new RefusedError('Someone else has signed in.');

    const current = await this.#currentUser(accessToken);
    const source = roleSourceOf(this.#config);
    const roleClaims = source.from === 'userinfo' ? current : claims;
    // A renewal has spent its refresh token by now, so it goes on with the roles that it had.
    const roles = roleClaims ? readRoles(roleClaims, source) : before?.roles;
    if (!roles) throw new UnavailableError('Its "userUrl", which has the roles, gave no user.');

    const renewable = refreshUrl !== undefined;
    const stale = this.#config.userUrl && !current ? before?.user : undefined;
    return {
      user: stale ?? userFrom(id, { ...claims, ...current }, before?.user),
      roles,
      accessToken,
      refreshToken: textClaim(body, fields.refreshToken) ?? before?.refreshToken,
      lifetimeSeconds: lifetimeOf(accessToken, undefined, renewable),
      renewable,
    };
  }

  async #currentUser(token: string): Promise<Claims | undefined> {
    const { userUrl, fields } = this.#config;
    const answer = userUrl ? await this.#call(userUrl, { token }).catch(() => null) : null;
    if (!answer?.ok) return undefined;
    const user = fields.user ? claimAt(answer.body, fields.user) : answer.body;
    return isClaims(user) ? user : undefined;
  }

  /** A server that issues no refresh token renews by its cookie, or by the access token. */
  #credentialsOf({ refreshToken, accessToken }: Grant): {
    body: object;
    token: string | undefined;
  } {
    const field = this.#config.fields.refreshToken.replace(/.*\./, '');
    return { body: { [field]: refreshToken }, token: refreshToken ? undefined : accessToken };
  }

  #call(
    address: string,
    { body, token }: { body?: object; token?: string },
  ): Promise<ProviderResponse> {
    return callProvider(new URL(address, this.#baseUrl).href, {
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
      credentials: this.#config.withCredentials ? 'include' : 'same-origin',
      headers: {
        accept: 'application/json',
        ...(body && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
      },
    });
  }
}

const MESSAGE_FIELDS = [
  'detail',
  'message',
  'error_description',
  'error.message',
  'error',
  'title',
];
const LONGEST_MESSAGE = 300;

/** Why a server turned a sign-in down, in its own words where it gives any. */
function serverError({ status, body, refused }: ProviderResponse): Error {
  if (status === 404 && Object.keys(body).length === 0) {
    return new UnavailableError('There is nothing at the address that "loginUrl" names.');
  }
  const listed = [body['message'], body['errors']]
    .flat()
    .flatMap((item) => (typeof item === 'string' ? item : (textClaim(item, 'message') ?? [])));
  const message = listed.length > 0 ? listed.join(' ') : textClaim(body, ...MESSAGE_FIELDS);
  if (message) return new RefusedError(message.slice(0, LONGEST_MESSAGE));
  if (status === 429) return new RefusedError('Too many attempts. Wait a while and try again.');
  return refused
    ? new RefusedError('The email or the password is wrong.')
    : new UnavailableError(`It answered with error ${status}.`);
}
