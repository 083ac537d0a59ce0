import helmet from '@fastify/helmet';
import type { FastifyInstance } from 'fastify';
import type { ServerSettings } from '../core/public-api.ts';

/** Headers for every answer. The policy here allows nothing: a page sets its own. */
export function addSecurityHeaders(server: FastifyInstance, { publicUrl }: ServerSettings): void {
  void server.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
    },
    crossOriginOpenerPolicy: { policy: 'same-origin-allow-popups' },
    // With "no-referrer", browsers send "Origin: null" on the site's own forms.
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: publicUrl.startsWith('https:') && { includeSubDomains: false },
    xFrameOptions: { action: 'deny' },
  });
}
