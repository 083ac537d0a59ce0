import { contentSecurityPolicy, iconOf, ShellConfig } from '#contracts/shell-config';
import { LOAD_TIMEOUT_MS } from './download';

/**
 * Gives a static host's page what a LemonMart server puts in before it sends one: the policy, the
 * icon and the colours. It must finish before Angular starts, which reads the nonce once.
 */
export async function applyToPage(config: ShellConfig, page: Document = document): Promise<void> {
  const root = page.querySelector('lm-shell');
  if (!root || root.hasAttribute('data-configured')) return;
  if (config.csp) addPolicy(config, root);
  page.querySelector('link[rel=icon]')?.setAttribute('href', iconOf(config.brand));
  if (config.brand.color ?? config.brand.accentColor) {
    // The wrong colours are better than no page.
    const late = new Promise((resolve) => setTimeout(resolve, LOAD_TIMEOUT_MS));
    await Promise.race([setColors(config, page).catch(console.error), late]);
  }
}

function addPolicy(config: ShellConfig, root: Element): void {
  const page = root.ownerDocument;
  const random = (): string => crypto.getRandomValues(new Uint32Array(4)).join('');
  const styleNonce = root.getAttribute('ngCspNonce') ?? random();
  root.setAttribute('ngCspNonce', styleNonce);

  const meta = page.createElement('meta');
  meta.httpEquiv = 'Content-Security-Policy';
  meta.content = contentSecurityPolicy(config, {
    baseUrl: page.baseURI,
    styleNonce,
    delivery: 'meta',
  });
  page.head.append(meta);
  if (config.csp?.['frame-ancestors']) {
    console.warn('"csp.frame-ancestors" has no effect here: the host must send it as a header.');
  }
}

async function setColors({ brand }: ShellConfig, page: Document): Promise<void> {
  const { themeVariables } = await import('#contracts/theme');
  // A host's own policy could refuse a <style> element. It cannot refuse this.
  for (const [name, value] of themeVariables(brand)) {
    page.documentElement.style.setProperty(name, value);
  }
}
