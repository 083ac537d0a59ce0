import * as z from 'zod/mini';
import {
  CATALOG_LIMITS,
  productChangesSchema,
  productEditSchema,
  productInputSchema,
  productQuerySchema,
  productSchema,
} from '#store/contracts/catalog';
import type { Product } from '#store/contracts/catalog';
import { pageSchema } from '#contracts/http';
import { idSchema, lineSchema } from '#store/contracts/stock';
import { compressAnswer, Problem } from '#server/plugin';
import type { Caller, Routes } from '#server/plugin';
import type { StoreContext } from '../database.ts';
import { listProducts } from './list-products.ts';
import { productByCode, productChanges, readProduct } from './read-products.ts';
import { createProduct, editProduct, setArchived } from './save-product.ts';

const params = z.object({ id: idSchema });
const response = { 200: productSchema };

export function productReadRoutes(routes: Routes, { db }: StoreContext): void {
  const config = { access: 'products:read' } as const;

  routes.get(
    '/products',
    {
      config,
      schema: { querystring: productQuerySchema, response: { 200: pageSchema(productSchema) } },
    },
    async ({ query, caller }) => {
      const page = await listProducts(db, query);
      return { ...page, items: page.items.map((product) => shownTo(caller, product)) };
    },
  );

  routes.get(
    '/products/lookup',
    {
      config,
      schema: { querystring: z.object({ code: lineSchema(CATALOG_LIMITS.codeLength) }), response },
    },
    async ({ query, caller }) => {
      const product = await productByCode(db, query.code);
      if (!product) throw new Problem(404, `No product has the barcode or SKU ${query.code}.`);
      return shownTo(caller, product);
    },
  );

  const cursor = z.string().check(z.regex(/^\d{1,9}\.[\w-]{1,64}$/, 'This is not a cursor.'));
  routes.get(
    '/products/changes',
    {
      config,
      onSend: compressAnswer,
      schema: {
        querystring: z.object({ cursor: z.optional(cursor) }),
        response: { 200: productChangesSchema },
      },
    },
    async ({ query, caller }) => {
      const changes = await productChanges(db, query.cursor);
      return { ...changes, items: changes.items.map((product) => shownTo(caller, product)) };
    },
  );

  routes.get('/products/:id', { config, schema: { params, response } }, async (request) =>
    shownTo(request.caller, await readProduct(db, request.params.id)),
  );
}

export function productWriteRoutes(routes: Routes, { db }: StoreContext): void {
  const config = { access: 'products:write' } as const;

  routes.post(
    '/products',
    { config, schema: { body: productInputSchema, response: { 201: productSchema } } },
    async ({ body }, reply) => reply.code(201).send(await createProduct(db, body)),
  );

  routes.put(
    '/products/:id',
    { config, schema: { params, body: productEditSchema, response } },
    (request) => editProduct(db, request.params.id, request.body, request.caller),
  );

  routes.put(
    '/products/:id/archived',
    { config, schema: { params, body: z.object({ archived: z.boolean() }), response } },
    (request) => setArchived(db, request.params.id, request.body.archived),
  );
}

/** What the store pays is not for the till. */
function shownTo(caller: Caller, product: Product): Product {
  return caller.permissions.includes('stock:read') ? product : { ...product, cost: undefined };
}
