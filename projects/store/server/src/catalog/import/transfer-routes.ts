import { PassThrough } from 'node:stream';
import type { FastifyError, FastifyRequest } from 'fastify';
import * as z from 'zod/mini';
import {
  IMPORT_LIMITS,
  importChoicesSchema,
  importQuerySchema,
  importReportSchema,
} from '#store/contracts/catalog';
import type { ImportEvent, ImportReport } from '#store/contracts/catalog';
import { exportQuerySchema } from '#store/contracts/settings';
import { sendCsv } from '../../csv/public-api.ts';
import { Problem, toProblem } from '#server/plugin';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../../database.ts';
import { csvFormatOf } from '../../settings/public-api.ts';
import { checkFileSize } from '../sheets/open-sheets.ts';
import { questionOf } from '../sheets/sheet.ts';
import { badRows } from './bad-rows.ts';
import { exportHeader, exportRows } from './export-products.ts';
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
  routes.get(
    '/products/export',
    { config: { access: 'stock:read' }, schema: { querystring: exportQuerySchema } },
    async ({ query }, reply) => {
      const format = await csvFormatOf(db, query);
      return sendCsv(reply, 'products.csv', exportHeader(format), exportRows(db, format), format);
    },
  );

  // Imports take turns in each process, so that memory holds the working set of only one.
  let lastImport: Promise<unknown> = Promise.resolve();
  routes.addHook('onClose', async () => {
    await lastImport;
  });

  const inTurn = <T>(work: () => Promise<T>): Promise<T> => {
    const result = lastImport.then(work);
    lastImport = result.catch(() => undefined);
    return result;
  };
  const upload = {
    config: { access: 'products:write' },
    bodyLimit: IMPORT_LIMITS.bytes,
    preParsing: async ({ headers }: FastifyRequest) =>
      checkFileSize(Number(headers['content-length'] ?? 0)),
  } as const;

  routes.post(
    '/products/import/bad-rows',
    { ...upload, schema: { querystring: z.extend(importChoicesSchema, exportQuerySchema.shape) } },
    async (request, reply) => {
      const file = fileOf(request);
      const { header, rows } = await inTurn(() => badRows(db, file, request.query));
      return sendCsv(
        reply,
        'rows-to-correct.csv',
        header,
        rows,
        await csvFormatOf(db, request.query),
      );
    },
  );

  routes.post(
    '/products/import',
    {
      ...upload,
      schema: { querystring: importQuerySchema, response: { 200: importReportSchema } },
    },
    async (request, reply) => {
      const { query, caller, headers } = request;
      const file = fileOf(request);
      const actor = { id: caller.id, name: caller.name };
      const options = { ...query, actor, dryRun: query.dryRun === 'true' };
      const run: Import = (onProgress) =>
        inTurn(() => importProducts(db, file, { ...options, onProgress }));

      if (!headers.accept?.includes(EVENTS_TYPE)) return reportOrRefusal(await run());
      // The second header keeps nginx from holding the progress back.
      void reply.type(EVENTS_TYPE).header('x-accel-buffering', 'no');
      return reply.send(eventsOf(run, reply.request) as never);
    },
  );
}

function fileOf({ body, headers }: FastifyRequest): Buffer {
  if (headers['content-type']?.startsWith('multipart/')) {
    throw new Problem(415, 'Send the file itself as the body, not as part of a form.');
  }
  return Buffer.isBuffer(body) ? body : Buffer.alloc(0);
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
      const problem = toProblem(error as FastifyError, request);
      const { status, message: detail } = problem;
      if (status >= 500) request.log.error({ err: error }, 'import failed');
      events.end(line({ problem: { status, detail, ...questionOf(problem) } }));
    },
  );
  return events;
}
