export type Claims = Readonly<Record<string, unknown>>;

export function isClaims(value: unknown): value is Claims {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined unless the text is a JSON object. */
export function parseClaims(text: string): Claims | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isClaims(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The value at a dotted path. Names may hold dots themselves, as URLs and client ids do, so the
 * path is matched against the names that are there and not simply split.
 */
export function claimAt(claims: unknown, path: string): unknown {
  if (!isClaims(claims)) return undefined;
  if (Object.hasOwn(claims, path)) return claims[path];
  for (const name of Object.keys(claims)) {
    if (!path.startsWith(`${name}.`)) continue;
    const value = claimAt(claims[name], path.slice(name.length + 1));
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The first of the claims that holds text or a number, as text. */
export function textClaim(claims: unknown, ...paths: readonly string[]): string | undefined {
  for (const path of paths) {
    const value = claimAt(claims, path);
    if (typeof value === 'number') return String(value);
    if (typeof value === 'string' && value.trim() !== '') return value;
  }
  return undefined;
}

export interface ClaimedProfile {
  readonly name: string | undefined;
  readonly email: string | undefined;
  readonly picture: string | undefined;
}

/** What the claims say about the person, under the names that providers use. */
export function readProfile(claims: unknown): ClaimedProfile {
  const email = textClaim(claims, 'email');
  const handle = textClaim(claims, 'preferred_username', 'cognito:username', 'username', 'upn');
  return {
    name: statedName(claims) ?? email ?? handle,
    email,
    picture: textClaim(claims, 'picture'),
  };
}

/** The person's name proper, with no email or user name standing in for it. */
export function statedName(claims: unknown): string | undefined {
  const parts = [
    textClaim(claims, 'given_name', 'firstName', 'name.first'),
    textClaim(claims, 'family_name', 'lastName', 'name.last'),
  ];
  return textClaim(claims, 'name') ?? (parts.filter(Boolean).join(' ') || undefined);
}
