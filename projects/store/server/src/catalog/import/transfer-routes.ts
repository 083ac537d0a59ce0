import { PassThrough } from 'node:stream';
import type { FastifyError, FastifyRequest } from 'fastify';
import { IMPORT_LIMITS, importQuerySchema, importReportSchema } from '#store/contracts/catalog';
import type { ImportEvent, ImportReport } from '#store/contracts/catalog';
import { sendCsv } from '../../csv/public-api.ts';
import { Problem, toProblem } from '#server/plugin';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../../database.ts';
import { checkFileSize } from '../sheets/open-sheets.ts';
import { EXPORT_HEADER } from './columns.ts';
import { exportRows } from './export-products.ts';
import { importProducts } from './import-products.ts';
import type { ImportOptions } from './import-products.ts';

type Import = (onProgress?: ImportOptions['onProgress']) => Promise<ImportReport>;

const EVENTS_TYPE = 'application/x-ndjson';

/** Register it in a scope of its own: it takes a body of any type as the file. */
export function transferRoutes(routes: Routes, { db }: StoreContext): void {
  routes.removeAllContentTypeParsers();
  routes.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body),
  );

  // It holds costs, which `products:read` does not show.
  routes.get('/products/export', { config: { access: 'stock:read' } }, (_request, reply) =>
    sendCsv(reply, 'products.csv', EXPORT_HEADER, exportRows(db)),
  );

  // Imports take turns in each process, so that memory holds the working set of only one.
  let lastImport: Promise<unknown> = Promise.resolve();
  routes.addHook('onClose', async () => {
    await lastImport;
  });

  routes.post(
    '/products/import',
    {
      config: { access: 'products:write' },
      bodyLimit: IMPORT_LIMITS.bytes,
      schema: { querystring: importQuerySchema, response: { 200: importReportSchema } },
      preParsing: async ({ headers }) => checkFileSize(Number(headers['content-length'] ?? 0)),
    },
    async ({ body, query, caller, headers }, reply) => {
      if (headers['content-type']?.startsWith('multipart/')) {
        throw new Problem(415, 'Send the file itself as the body, not as part of a form.');
      }
      const file = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
      const actor = { id: caller.id, name: caller.name };
      const options = { actor, dryRun: query.dryRun === 'true', decimal: query.decimal };
      const run: Import = (onProgress) => {
        const report = lastImport.then(() => importProducts(db, file, { ...options, onProgress }));
        lastImport = report.catch(() => undefined);
        return report;
      };

      if (!headers.accept?.includes(EVENTS_TYPE)) return reportOrRefusal(await run());
      // The second header keeps nginx from holding the progress back.
      void reply.type(EVENTS_TYPE).header('x-accel-buffering', 'no');
      return reply.send(eventsOf(run, reply.request) as never);
    },
  );
}

function reportOrRefusal(report: ImportReport): ImportReport {
  const [first] = report.errors;
  if (!first) return report;
  const detail = `Nothing was imported. Row ${first.row}, column ${first.column}: ${first.message}`;
  throw new Problem(422, detail, { code: 'invalid-rows', report });
}

function eventsOf(run: Import, request: FastifyRequest): PassThrough {
  const events = new PassThrough();
  const line = (event: ImportEvent): string => `${JSON.stringify(event)}\n`;
  run((progress) => events.write(line({ progress }))).then(
    (report) => events.end(line({ report })),
    (error: unknown) => {
      const { status, message: detail } = toProblem(error as FastifyError, request);
      if (status >= 500) request.log.error({ err: error }, 'import failed');
      events.end(line({ problem: { status, detail } }));
    },
  );
  return events;
}
