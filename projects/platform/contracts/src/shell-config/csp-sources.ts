import * as z from 'zod/mini';

/** What a directive's sources can do, which decides how loosely they may be named. */
type Power = 'script' | 'code' | 'worker' | 'style' | 'content';

const SCHEME = /^[a-z][a-z\d+.-]*:$/;
/** CSP's host-source, for the web's schemes only. The group is the host. */
const HOST_SOURCE =
  /^(?:(?:http|ws)s?:\/\/)?(\*|(?:\*\.)?[a-z\d-]+(?:\.[a-z\d-]+)*)(?::(?:\d+|\*))?(?:\/[\w.~%!$&()+=:@/-]*)?$/;
const ANY_HOST = /^\*(\.[^.]+)?$/;
const HASH = /^'sha(256|384|512)-[\w+/-]+={0,2}'$/;
/** Without its quotes, a browser takes a keyword for a host's name. */
const UNQUOTED = /^(self|none|strict-dynamic|(wasm-)?unsafe-\w+|(nonce|sha\d{3})-[^.]*)$/;

const INLINE = 'would allow inline script';
const ANYONE = 'would let anyone supply code. Name the host';

/** Why a source is refused. Only what is known to be safe passes, so a new keyword is refused too. */
function faultOf(written: string, power: Power): string | undefined {
  if (/[\s;,]/.test(written)) {
    return 'could smuggle in another directive. Give one source, with no space, ";" or ","';
  }
  if (!/^[!-~]+$/.test(written)) return 'is not in plain ASCII. Write a host in its xn-- form';
  const source = written.toLowerCase();
  if (source.startsWith("'")) return keywordFault(source, power);
  if (UNQUOTED.test(source)) {
    return keywordFault(`'${source}'`, power) ?? `needs single quotes of its own: "'${written}'"`;
  }

  const runsCode = power !== 'style' && power !== 'content';
  if (SCHEME.test(source)) {
    if (source === 'javascript:') return INLINE;
    if (!runsCode || (source === 'blob:' && power === 'worker')) return undefined;
    return /^(http|ws)s?:$/.test(source) ? ANYONE : 'would let text be run as script';
  }
  const host = HOST_SOURCE.exec(source)?.[1];
  if (host === undefined) return 'is not a source such as "https://charts.example.com"';
  return runsCode && ANY_HOST.test(host) ? ANYONE : undefined;
}

function keywordFault(keyword: string, power: Power): string | undefined {
  if (keyword === "'self'") return undefined;
  if (keyword === "'none'") return 'adds nothing. Sources can only be added';
  if (keyword === "'wasm-unsafe-eval'") {
    return power === 'script' ? undefined : 'works only in "script-src"';
  }
  if (keyword.endsWith("-eval'")) return 'would allow eval';
  if (keyword.startsWith("'nonce-")) return 'would allow inline code: a fixed nonce is no secret';
  if (keyword === "'unsafe-inline'" || keyword === "'unsafe-hashes'" || HASH.test(keyword)) {
    if (power === 'style') return undefined;
    return power === 'content' ? 'means nothing in this directive' : INLINE;
  }
  return 'is not a keyword that can be added';
}

function sources(power: Power): z.ZodMiniOptional<z.ZodMiniArray<z.ZodMiniString<string>>> {
  const source = z.string().check(({ value, issues }) => {
    const fault = value === '' ? 'is empty' : faultOf(value, power);
    if (!fault) return;
    const message = `is refused: ${JSON.stringify(value)} ${fault}.`;
    issues.push({ code: 'custom', input: value, message });
  });
  return z.optional(z.array(source));
}

/** The config's `csp`: sources to add to the shell's policy, by directive. */
export const cspSchema = z.strictObject({
  'default-src': sources('code'),
  'script-src': sources('script'),
  'script-src-elem': sources('code'),
  'child-src': sources('worker'),
  'worker-src': sources('worker'),
  'object-src': sources('code'),
  'base-uri': sources('code'),
  'style-src': sources('style'),
  'style-src-elem': sources('style'),
  'style-src-attr': sources('style'),
  'connect-src': sources('content'),
  'font-src': sources('content'),
  'frame-src': sources('content'),
  'img-src': sources('content'),
  'manifest-src': sources('content'),
  'media-src': sources('content'),
  'form-action': sources('content'),
  'frame-ancestors': sources('content'),
});

export type CspDirective = keyof z.output<typeof cspSchema>;
