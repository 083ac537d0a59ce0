import { loadReportSchema, REPORT_LIMITS } from '#contracts/registry';
import type { Routes, ServerContext } from '../../core/public-api.ts';
import { Problem } from '../../http/public-api.ts';
import { limitCallers } from '../../limits/public-api.ts';
import { countReport } from './load-counts.ts';

/** Takes a signed-in browser's word on how a version loaded. Who said it is not kept. */
export function reportRoute(routes: Routes, { db, settings }: ServerContext): void {
  // A scope of its own, for the lower limit.
  void routes.register(async (scope: Routes) => {
    limitCallers(scope, settings, REPORT_LIMITS.perPersonMinute);
    scope.post(
      '/load-reports',
      {
        config: { access: 'signed-in' },
        bodyLimit: REPORT_LIMITS.bodyBytes,
        schema: { body: loadReportSchema },
      },
      async ({ body }, reply) => {
        const { name, version } = body;
        const published = db.selectFrom('remoteVersions').select('name');
        if (!(await published.where((eb) => eb.and({ name, version })).executeTakeFirst())) {
          throw new Problem(404, `${name} has no published version ${version}.`);
        }
        await countReport(db, body);
        return reply.code(204).send();
      },
    );
  });
}
