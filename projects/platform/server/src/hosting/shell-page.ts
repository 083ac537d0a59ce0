import { iconOf } from '#contracts/shell-config';
import type { Brand } from '#contracts/shell-config';
import { themeVariables } from '#contracts/theme';

/**
 * Puts the brand in the shell's page, so that the first paint has it and the browser works nothing
 * out. `data-configured` tells the shell so.
 */
export function pageRenderer(brand: Brand): (template: string, nonce: string) => string {
  const variables = (brand.color ?? brand.accentColor) ? themeVariables(brand) : [];
  const theme = variables.map(([name, value]) => `${name}:${value}`).join(';');
  const icon = iconOf(brand).replaceAll('&', '&amp;').replaceAll('"', '&quot;');
  return (template, nonce) =>
    template
      .replace('<lm-shell', `<lm-shell ngCspNonce="${nonce}" data-configured`)
      .replace('</head>', theme ? `<style nonce="${nonce}">:root{${theme}}</style></head>` : '$&')
      .replace(/(?<=<link rel="icon" href=")[^"]*/, () => icon);
}
