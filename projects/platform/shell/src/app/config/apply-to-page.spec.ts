import { shellConfigSchema } from '#contracts/shell-config';
import { applyToPage } from './apply-to-page';

async function apply(config: object, attributes = '') {
  const page = new DOMParser().parseFromString(
    `<link rel="icon" href="given.svg"><lm-shell ${attributes}></lm-shell>`,
    'text/html',
  );
  const auth = { provider: 'oidc', issuer: '/oidc', clientId: 'x' };
  await applyToPage(shellConfigSchema.parse({ auth, ...config }), page);
  return {
    policy: page.querySelector('meta')?.content,
    nonce: page.querySelector('lm-shell')!.getAttribute('ngCspNonce'),
    icon: page.querySelector('link')!.getAttribute('href'),
    primary: page.documentElement.style.getPropertyValue('--mat-sys-primary'),
  };
}

describe("a static host's page", () => {
  const config = {
    brand: { color: '#1a56db', logo: 'logo.png' },
    csp: { 'frame-src': ['a.test'] },
  };

  it('gets the colours, the icon, and a policy with a new nonce', async () => {
    const { policy, nonce, icon, primary } = await apply(config);
    expect([icon, primary]).toEqual(['logo.png', jasmine.stringContaining('light-dark(#1a56db,')]);
    expect(policy).toContain(`style-src 'self' 'nonce-${nonce}'`);
    expect(policy).toContain('frame-src a.test');
    expect((await apply(config)).nonce).not.toBe(nonce);
  });

  it("keeps the host's own nonce", async () => {
    const { policy, nonce } = await apply(config, 'ngCspNonce="theirs"');
    expect([nonce, policy]).toEqual(['theirs', jasmine.stringContaining("'nonce-theirs'")]);
  });

  it('gets no policy unless the config has `csp`', async () => {
    expect(await apply({})).toEqual({
      policy: undefined,
      nonce: null,
      icon: 'assets/logo.svg',
      primary: '',
    });
  });
});

describe("a server's page", () => {
  it('is left as it came', async () => {
    const page = await apply({ brand: { color: '#1a56db' }, csp: {} }, 'data-configured');
    expect(page).toEqual({ policy: undefined, nonce: null, icon: 'given.svg', primary: '' });
  });
});
