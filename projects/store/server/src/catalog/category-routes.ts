import * as z from 'zod/mini';
import { categoryInputSchema, categoryMergeSchema, categorySchema } from '#store/contracts/catalog';
import { pageQueryShape, pageSchema } from '#contracts/http';
import { idSchema } from '#store/contracts/stock';
import type { Routes } from '#server/plugin';
import type { StoreContext } from '../database.ts';
import {
  createCategory,
  deleteCategory,
  listCategories,
  mergeCategory,
  renameCategory,
} from './categories.ts';

export function categoryRoutes(routes: Routes, { db }: StoreContext): void {
  const config = { access: 'products:write' } as const;
  const params = z.object({ id: idSchema });
  const response = { 200: categorySchema };

  routes.get(
    '/categories',
    {
      config: { access: 'products:read' },
      schema: {
        querystring: z.object(pageQueryShape),
        response: { 200: pageSchema(categorySchema) },
      },
    },
    ({ query }) => listCategories(db, query),
  );

  routes.post(
    '/categories',
    { config, schema: { body: categoryInputSchema, response: { 201: categorySchema } } },
    async ({ body }, reply) => reply.code(201).send(await createCategory(db, body.name)),
  );

  routes.put(
    '/categories/:id',
    { config, schema: { params, body: categoryInputSchema, response } },
    (request) => renameCategory(db, request.params.id, request.body.name),
  );

  routes.post(
    '/categories/:id/merge',
    { config, schema: { params, body: categoryMergeSchema, response } },
    (request) => mergeCategory(db, request.params.id, request.body.intoId),
  );

  routes.delete('/categories/:id', { config, schema: { params } }, async (request, reply) => {
    await deleteCategory(db, request.params.id);
    return reply.code(204).send();
  });
}
