import { isClaims } from '#contracts/identity';
import { askForJson } from '#server/identity';
import { attempt, fault, ok } from './findings.ts';
import type { Finding } from './findings.ts';

const PUBLIC_KEY_TYPES: readonly unknown[] = ['RSA', 'EC', 'OKP'];

export function checkKeys(locate: () => string): Promise<Finding[]> {
  return attempt('Keys', async () => {
    const url = locate();
    const signing = [(await askForJson(url))['keys']]
      .flat()
      .filter(
        (key) => isClaims(key) && key['use'] !== 'enc' && PUBLIC_KEY_TYPES.includes(key['kty']),
      );
    if (signing.length > 0) {
      return ok(
        'Keys',
        `${url} has ${signing.length} signing key${signing.length > 1 ? 's' : ''}.`,
      );
    }
    const advice = 'The provider may sign with a shared secret: give it an RSA or EC key.';
    return fault('Keys', `${url} has no public signing key. ${advice}`);
  });
}
