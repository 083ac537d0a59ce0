import { isIP } from 'node:net';
import {
  generateAuthenticationOptions,
  generateRegistrationOptions,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
} from '@simplewebauthn/server';
import type {
  AuthenticationResponseJSON,
  RegistrationResponseJSON,
  VerifiedRegistrationResponse,
  VerifyAuthenticationResponseOpts,
} from '@simplewebauthn/server';
import { decodeAttestationObject } from '@simplewebauthn/server/helpers';
import { digestOf } from '../../core/public-api.ts';
import type { ServerContext, ServerSettings } from '../../core/public-api.ts';
import { DatabaseUnavailable } from '../../database/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { actorOf, openFactor, spendCounter } from '../../people/public-api.ts';
import type { NewFactor } from '../../people/public-api.ts';
import { issueChallenge, spendChallenge } from './challenges.ts';
import { recordFailure } from './check-factor.ts';
import type { Passed, Proof } from './proof.ts';
import type { Visit } from './steps.ts';

interface Passkey {
  readonly id: string;
  /** In base64url. */
  readonly publicKey: string;
  readonly transports?: string[] | undefined;
}

/** EdDSA, ES256 and RS256. */
const ALGORITHMS = [-8, -7, -257];

const hostOf = ({ publicUrl }: ServerSettings): string => new URL(publicUrl).hostname;
const amrOf = (device: string): string[] => [
  'pwd',
  device === 'multiDevice' ? 'swk' : 'hwk',
  'mfa',
];

/** Browsers make passkeys only for a host name, and only on https or localhost. */
export function passkeysWork(settings: ServerSettings): boolean {
  const host = hostOf(settings);
  if (isIP(host) !== 0 || host.startsWith('[')) return false;
  return settings.publicUrl.startsWith('https:') || /(^|\.)localhost$/.test(host);
}

export async function creationOptions(context: ServerContext, proof: Proof): Promise<object> {
  const { account } = proof;
  return generateRegistrationOptions({
    rpName: context.settings.shell.brand.name,
    rpID: hostOf(context.settings),
    userID: new TextEncoder().encode(account.id),
    userName: account.email,
    userDisplayName: actorOf(account).name,
    challenge: await issueChallenge(context, proof),
    excludeCredentials: await descriptors(context, proof),
    supportedAlgorithmIDs: ALGORITHMS,
  });
}

export async function requestOptions(context: ServerContext, proof: Proof): Promise<object> {
  return generateAuthenticationOptions({
    rpID: hostOf(context.settings),
    challenge: await issueChallenge(context, proof),
    allowCredentials: await descriptors(context, proof),
  });
}

/** @throws Problem 400 */
export async function checkNewPasskey(
  { context, proof }: Visit,
  answer: string,
): Promise<Omit<NewFactor, 'name'> & Pick<Passed, 'amr'>> {
  const verify = async (): Promise<VerifiedRegistrationResponse['registrationInfo']> => {
    const response = JSON.parse(answer) as RegistrationResponseJSON;
    if (isAttested(response)) return undefined;
    const options = { ...expected(context, proof), response, supportedAlgorithmIDs: ALGORITHMS };
    return (await verifyRegistrationResponse(options)).registrationInfo;
  };
  const info = await verify().catch(keepOutages);
  if (!info) throw new Problem(400, 'The passkey could not be added. Try again.');
  const { id, publicKey, transports, counter } = info.credential;
  const secret: Passkey = {
    id,
    publicKey: Buffer.from(publicKey).toString('base64url'),
    transports: Array.isArray(transports) ? transports.map(String) : undefined,
  };
  const amr = amrOf(info.credentialDeviceType);
  return { id: digestOf(id), kind: 'passkey', counter, secret, amr };
}

/**
 * A signature cannot be guessed, so these tries are not counted. A passkey therefore still works
 * while someone who knows the password has used up the account's guesses.
 * @throws Problem 400
 */
export async function checkPasskey(visit: Visit, answer: string): Promise<Passed> {
  const { context, proof } = visit;
  const verify = async (): Promise<Passed | undefined> => {
    const response = JSON.parse(answer) as AuthenticationResponseJSON;
    const factor = proof.factors.find(({ id }) => id === digestOf(response.id));
    if (!factor) return undefined;
    const { id, publicKey } = await openFactor<Passkey>(context, factor);
    const { verified, authenticationInfo: info } = await verifyAuthenticationResponse({
      ...expected(context, proof),
      response,
      credential: { id, publicKey: Buffer.from(publicKey, 'base64url'), counter: factor.counter },
    });
    if (!verified || !(await spendCounter(context.db, factor.id, info.newCounter)))
      return undefined;
    return { factorIds: [factor.id], amr: amrOf(info.credentialDeviceType) };
  };
  const passed = await verify().catch(keepOutages);
  if (passed) return passed;
  await recordFailure(visit, 'A passkey that was not accepted');
  throw new Problem(400, 'The passkey was not accepted. Try again.');
}

function expected(
  context: ServerContext,
  proof: Proof,
): Omit<VerifyAuthenticationResponseOpts, 'response' | 'credential'> {
  return {
    expectedChallenge: (challenge: string) => spendChallenge(context, proof, challenge),
    expectedOrigin: context.settings.publicUrl,
    expectedRPID: hostOf(context.settings),
    // The password is the other factor, so a security key with no PIN will do.
    requireUserVerification: false,
  };
}

/** None is asked for, and checking one would have the server fetch addresses named in it. */
function isAttested({ response }: RegistrationResponseJSON): boolean {
  const object = decodeAttestationObject(Buffer.from(response.attestationObject, 'base64url'));
  const format = object.get('fmt');
  return (
    format !== 'none' && (format !== 'packed' || object.get('attStmt').get('x5c') !== undefined)
  );
}

/** The library throws plain errors at whatever it will not take. */
function keepOutages(error: unknown): undefined {
  if (error instanceof DatabaseUnavailable) throw error;
  return undefined;
}

function descriptors(
  context: ServerContext,
  { factors }: Proof,
): Promise<Omit<Passkey, 'publicKey'>[]> {
  const passkeys = factors.filter(({ kind }) => kind === 'passkey');
  return Promise.all(
    passkeys.map(async (factor) => {
      const { id, transports } = await openFactor<Passkey>(context, factor);
      return { id, transports };
    }),
  );
}
