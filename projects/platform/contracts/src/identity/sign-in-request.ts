import type { OidcSettings } from './oidc-settings.ts';

/** Ends the `state` of a sign-in that runs in a window of its own, after a semicolon. */
export const WINDOW_STATE = 'window';

/** How recent and how strong a sign-in must be. */
export interface StepUpDemand {
  /** OpenID Connect's `max_age`, in seconds. */
  readonly maxAge?: number | undefined;
  /** OpenID Connect's `acr_values`. */
  readonly acrValues?: readonly string[] | undefined;
}

export interface SignInRequest extends StepUpDemand {
  /** The answer comes back in a window of its own, while the page stays open. */
  readonly inWindow?: boolean | undefined;
  /** Ask for credentials even if the provider still remembers somebody. */
  readonly forceLogin?: boolean | undefined;
}

/** One demand that is as strict as both. Its `acrValues` are empty when no sign-in could meet both. */
export function strictestOf(a: StepUpDemand = {}, b: StepUpDemand = {}): StepUpDemand {
  const ages = [a.maxAge, b.maxAge].filter((age) => age !== undefined);
  return {
    maxAge: ages.length > 0 ? Math.min(...ages) : undefined,
    acrValues: a.acrValues?.filter((acr) => b.acrValues?.includes(acr) ?? true) ?? b.acrValues,
  };
}

/** The config's parameters for an authorization request, with those of this sign-in in their place. */
export function authorizeParamsFor(
  settings: OidcSettings,
  { forceLogin, maxAge, acrValues }: SignInRequest,
): Record<string, string> {
  return {
    ...settings.authorizeParams,
    ...(forceLogin && { prompt: loginPrompt(settings) }),
    ...(maxAge !== undefined && { max_age: String(maxAge) }),
    ...(acrValues?.length && { acr_values: acrValues.join(' ') }),
  };
}

/** The parameters of a refresh, beside its token. */
export function refreshParamsFor({
  isEntra,
  scope,
  resource,
}: OidcSettings): Record<string, string> {
  // Others refuse a scope that they did not grant in full, and need none.
  return { ...(isEntra && { scope }), ...(resource && { resource }) };
}

/**
 * The `prompt` that makes the provider ask for credentials. A strict provider gives no refresh
 * token unless the configured `consent` stays in it.
 */
function loginPrompt({ isEntra, authorizeParams }: OidcSettings): string {
  const configured = isEntra ? [] : (authorizeParams['prompt']?.split(' ') ?? []);
  // `none` forbids every other value.
  const kept = configured.filter((value) => value && value !== 'none');
  return [...new Set(['login', ...kept])].join(' ');
}
