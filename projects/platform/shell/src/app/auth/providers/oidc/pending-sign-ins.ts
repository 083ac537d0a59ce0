import { SafeStorage } from '@lemonmart/ui';
import type { StateStore } from 'oidc-client-ts';
import type { SignInIntent } from '../identity-provider';

/**
 * The state, nonce and PKCE verifier of each sign-in that has begun. They are kept for this tab
 * alone, so that a callback is good only where its sign-in began.
 */
export class PendingSignIns implements StateStore {
  readonly #storage: SafeStorage;

  constructor(namespace: string) {
    this.#storage = new SafeStorage('tab', `${namespace}:pending`);
  }

  intentOf(state: string): SignInIntent | undefined {
    return (this.#storage.getJson(state) as { data?: SignInIntent } | null | undefined)?.data;
  }

  async set(state: string, value: string): Promise<void> {
    this.#storage.set(state, value);
  }

  async get(state: string): Promise<string | null> {
    return this.#storage.get(state);
  }

  async remove(state: string): Promise<string | null> {
    const value = this.#storage.get(state);
    this.#storage.remove(state);
    return value;
  }

  async getAllKeys(): Promise<string[]> {
    return this.#storage.keys();
  }
}
