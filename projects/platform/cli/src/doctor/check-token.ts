import { decodeJwt } from 'jose';
import { explainRoles, isClaims, readRoles } from '#contracts/identity';
import type { RoleFinding, RoleSource } from '#contracts/identity';
import { MAX_TOKEN_BYTES, TOKEN_TOO_LARGE } from '#server/http';
import { ProviderUnavailable, TokenRefused } from '#server/identity';
import type { OutsideProvider } from '#server/identity';
import { fault, note, ok, warning } from './findings.ts';
import type { Finding } from './findings.ts';

const USUAL_PROXY_BYTES = 8000;

/**
 * Whether the API accepts a token, which roles it yields, and why.
 * @param defined The roles that grant something.
 */
export async function checkToken(
  provider: OutsideProvider,
  token: string,
  defined: readonly string[],
): Promise<Finding[]> {
  if (token.length > MAX_TOKEN_BYTES) {
    return [fault('Token', `The API refuses it, at ${token.length} bytes. ${TOKEN_TOO_LARGE}`)];
  }
  try {
    const { subject, roleClaims } = await provider.identify(token);
    const accepted = ok('Token', `The API accepts it, for the subject "${subject}".`);
    return [
      accepted,
      ...cautions(token, subject),
      ...describeRoles(roleClaims, provider.roleSource, defined),
    ];
  } catch (error) {
    if (error instanceof ProviderUnavailable) {
      return [fault('Token', `It cannot be checked. ${error.message}`)];
    }
    if (!(error instanceof TokenRefused)) throw error;
    const refused = fault('Token', `The API refuses it. ${error.message}`);
    // A pasted token has often just expired, and its roles are still what is being asked about.
    const readable = provider.roleSource.from !== 'userinfo';
    return [refused, ...(readable ? describeUnverified(token, provider.roleSource, defined) : [])];
  }
}

function* cautions(token: string, subject: string): Generator<Finding> {
  if (token.length > USUAL_PROXY_BYTES) {
    const advice = 'In nginx, set "large_client_header_buffers 4 80k".';
    yield warning(
      'Token',
      `It has ${token.length} bytes, and many proxies refuse a header over 8 KiB. ${advice}`,
    );
  }
  if (subject.includes('@')) {
    const advice =
      'If the token has a stable id, name that claim in "auth.subjectClaim" (for a custom server, "auth.fields.userId").';
    yield warning(
      'Subject',
      `It looks like a login, which can change or pass to someone else. ${advice}`,
    );
  }
}

export function describeUnverified(
  token: string,
  source: RoleSource,
  defined: readonly string[],
): Finding[] {
  let claims: unknown;
  try {
    claims = decodeJwt(token);
  } catch {
    return [];
  }
  return [
    note('Roles', 'What follows is read without verifying.'),
    ...describeRoles(claims, source, defined),
  ];
}

function describeRoles(claims: unknown, source: RoleSource, defined: readonly string[]): Finding[] {
  const roles = readRoles(claims, source);
  const findings = explainRoles(claims, source).flatMap((found) => describeClaim(found, claims));
  const yields = `It yields ${roles.join(', ') || 'no role'}.`;
  const advice =
    defined.length > 0
      ? `The API grants nothing but to ${defined.join(', ')}: see "auth.roles".`
      : 'No role grants anything yet: see "permissions".';
  return [
    ...findings.map((message) => note('Roles', message)),
    defined.some((role) => roles.includes(role))
      ? ok('Roles', yields)
      : warning('Roles', `${yields} ${advice}`),
  ];
}

function describeClaim({ claim, state, names }: RoleFinding, claims: unknown): string[] {
  if (state === 'elsewhere') {
    return [`The provider left "${claim}" out, as there are too many. Assign app roles instead.`];
  }
  if (state === 'absent') {
    const present = isClaims(claims) ? Object.keys(claims).join(', ') : 'none';
    return [`There is no claim "${claim}". The claims are: ${present}.`];
  }
  if (names.length === 0) return [`"${claim}" is empty.`];
  return names.map(({ name, roles }) =>
    roles.length > 0
      ? `"${claim}" holds "${name}", which gives ${roles.join(', ')}.`
      : `"${claim}" holds "${name}", which "auth.roles.map" does not list.`,
  );
}
