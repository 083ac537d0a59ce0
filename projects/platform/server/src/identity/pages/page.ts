import { createHash } from 'node:crypto';
import type { FastifyReply } from 'fastify';
import type { ServerSettings } from '../../core/public-api.ts';
import { html, Markup } from './html.ts';
import type { Content } from './html.ts';
import { LEMON_URL, STYLES } from './look.ts';

export interface Page {
  readonly title: string;
  readonly content: Content;
}

const STYLE_ELEMENT = new Markup(`<style>${STYLES}</style>`);
const STYLE_HASH = createHash('sha256').update(STYLES).digest('base64');

function logoOf({ shell, publicUrl }: ServerSettings): URL {
  return new URL(shell.brand.logo ?? LEMON_URL, publicUrl);
}

/** No script runs on a page that takes a password, and no other site can frame it. */
export function pageHeaders(settings: ServerSettings): Record<string, string> {
  const logoOrigin = settings.shell.brand.logo === undefined ? '' : ` ${logoOf(settings).origin}`;
  return {
    'cache-control': 'no-store',
    'referrer-policy': 'same-origin',
    'content-security-policy': [
      "default-src 'none'",
      `style-src 'sha256-${STYLE_HASH}'`,
      `img-src data:${logoOrigin}`,
      "form-action 'self'",
      "base-uri 'none'",
      "frame-ancestors 'none'",
    ].join('; '),
  };
}

export function renderPage(settings: ServerSettings, { title, content }: Page): string {
  const { name } = settings.shell.brand;
  const logo = logoOf(settings).href;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${name}</title>
        <link rel="icon" href="${logo}" />
        ${STYLE_ELEMENT}
      </head>
      <body>
        <main>
          <p class="brand"><img src="${logo}" alt="" />${name}</p>
          <h1>${title}</h1>
          ${content}
        </main>
      </body>
    </html>`.text;
}

export function sendPage(reply: FastifyReply, settings: ServerSettings, page: Page): FastifyReply {
  return reply.type('text/html; charset=utf-8').send(renderPage(settings, page));
}

/** A page that only says something, and leads back to the product. */
export function messagePage(settings: ServerSettings, title: string, message: string): Page {
  return {
    title,
    content: html`<p>${message}</p>
      <a class="button" href="${settings.publicUrl}/">Go to ${settings.shell.brand.name}</a>`,
  };
}
