import { firebaseEndpoints, isLoopback } from '#contracts/identity';
import type { CustomConfig, FirebaseConfig } from '#contracts/identity';
import { askForJson, FIREBASE_KEYS_URL } from '#server/identity';
import type { OutsideAuth } from '#server/identity';
import type { ServerSettings } from '#server/core';
import { checkCors } from './check-cors.ts';
import { checkKeys } from './check-keys.ts';
import { checkOidc } from './check-oidc.ts';
import { attempt, fault, note, ok, warning } from './findings.ts';
import type { Finding } from './findings.ts';

export function checkPublicUrl({ publicUrl }: ServerSettings): Finding {
  if (publicUrl.startsWith('https:') || isLoopback(publicUrl)) return ok('Public URL', publicUrl);
  return fault('Public URL', `Browsers cannot sign in at ${publicUrl}: off localhost, use https.`);
}

/** Tries the provider as the shell and the API would. */
export function checkProvider(auth: OutsideAuth, settings: ServerSettings): Promise<Finding[]> {
  switch (auth.provider) {
    case 'oidc':
      return checkOidc(auth, settings);
    case 'custom':
      return checkCustom(auth, settings);
    case 'firebase':
      return checkFirebase(auth, settings);
  }
}

async function checkCustom(auth: CustomConfig, settings: ServerSettings): Promise<Finding[]> {
  const { publicUrl, verify } = settings;
  const findings: Finding[] = [];
  for (const key of ['loginUrl', 'refreshUrl', 'logoutUrl', 'userUrl'] as const) {
    const address = auth[key];
    if (address === undefined) continue;
    const call = {
      name: `"auth.${key}"`,
      url: new URL(address, publicUrl).href,
      withCredentials: auth.withCredentials,
      ...(key === 'userUrl'
        ? { header: 'authorization' }
        : ({ method: 'POST', header: 'content-type' } as const)),
    };
    findings.push(...(await checkCors(publicUrl, call)));
  }
  const { jwksUrl } = verify;
  const loaded = note('Keys', 'The key is loaded. Only a token can show that it is the right one.');
  findings.push(...(jwksUrl ? await checkKeys(() => jwksUrl) : [loaded]));
  if (auth.issuer === undefined && auth.audience === undefined) {
    const effect = 'the API accepts every token that this key has signed, for any purpose';
    findings.push(warning('Audience', `With no "auth.issuer" or "auth.audience", ${effect}.`));
  }
  return findings;
}

async function checkFirebase(auth: FirebaseConfig, settings: ServerSettings): Promise<Finding[]> {
  const { emulatorUrl } = auth;
  const issuer = note('Issuer', `Tokens must come from ${firebaseEndpoints(auth).issuer}.`);
  if (emulatorUrl === undefined) {
    return [issuer, ...(await checkKeys(() => settings.verify.jwksUrl ?? FIREBASE_KEYS_URL))];
  }
  const emulator = await attempt('Emulator', async () => {
    await askForJson(emulatorUrl);
    return warning('Emulator', `${emulatorUrl} answers. Its unsigned tokens are accepted.`);
  });
  return [issuer, ...emulator];
}
