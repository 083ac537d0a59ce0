import { createHmac } from 'node:crypto';
import Provider from 'oidc-provider';
import type { AdapterPayload } from 'oidc-provider';
import { randomSecret } from '../../core/public-api.ts';
import type { ServerContext } from '../../core/public-api.ts';
import type { Database } from '../../database/public-api.ts';
import { keptSecret } from '../../people/public-api.ts';
import type { Vault } from '../../people/public-api.ts';
import { RecordAdapter } from './record-adapter.ts';

/** Long enough for the shell to time out twice, or for a page to reload on a slow line. */
const GRACE_SECONDS = 60;

/**
 * The refresh token that a token is rotated to. It is the same each time, so a repeated request
 * starts no second chain, in which a stolen token could live on unnoticed.
 */
export type Successor = (token: string) => string;

export async function loadSuccessor(context: ServerContext): Promise<Successor> {
  const key = await keptSecret(context, 'rotation-key', randomSecret);
  return (token) => createHmac('sha256', key).update(token).digest('base64url');
}

/** oidc-provider has no setting for a token's value, so this wraps the method that makes one. */
export function rotateToSuccessor(provider: Provider, successor: Successor): void {
  const model = provider.RefreshToken.prototype as unknown as { generateTokenId: () => string };
  const { generateTokenId } = model;
  model.generateTokenId = function () {
    // It also sets the token's format, so it runs either way.
    const random = generateTokenId.call(this);
    const rotated = Provider.ctx?.oidc.entities.RotatedRefreshToken;
    return rotated ? successor(rotated.jti) : random;
  };
}

/** Takes the token that was just rotated once more, as the reply to its first use may be lost. */
export class RefreshTokenAdapter extends RecordAdapter {
  readonly #successor: Successor;

  constructor(db: Database, vault: Vault, successor: Successor) {
    super(db, vault, 'RefreshToken');
    this.#successor = successor;
  }

  override async find(id: string): Promise<AdapterPayload | undefined> {
    const token = await super.find(id);
    if (!token?.consumed || Date.now() / 1000 - Number(token.consumed) > GRACE_SECONDS)
      return token;
    // Once its successor has been used, the reply did arrive.
    const next = await super.find(this.#successor(id));
    return next?.consumed ? token : { ...token, consumed: undefined };
  }
}
