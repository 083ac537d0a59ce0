import { randomUUID } from 'node:crypto';

/**
 * A version 7 UUID, which starts with the time. A batch of them lands on a few pages of each
 * index, where random ones would rewrite a page each. Node has its own only from 24.16.
 */
export function newProductId(): string {
  const time = Date.now().toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
