import { sql } from 'kysely';
import type { SelectQueryBuilder } from 'kysely';
import type { Product, ProductQuery } from '#store/contracts/catalog';
import type { Page } from '#contracts/http';
import type { Database, Tables } from '../database.ts';
import { productsInOrder } from './read-products.ts';
import { findMatches } from './search-index.ts';

type Order = ProductQuery['order'];
type Products = SelectQueryBuilder<Tables, 'products', object>;

/** The matches of a query: how many, and a stretch of their ids in either order. */
interface Listing {
  readonly total: number;
  read(order: Order, offset: number, limit: number): Promise<{ id: string }[]>;
}

const SORT_COLUMNS = { name: 'searchKey', sku: 'skuKey', price: 'price', stock: 'onHand' } as const;
const NOTHING: Listing = { total: 0, read: async () => [] };

export async function listProducts(db: Database, query: ProductQuery): Promise<Page<Product>> {
  const { page, pageSize, order } = query;
  const listing = await listingFor(db, query);
  const before = (page - 1) * pageSize;
  const size = Math.min(pageSize, listing.total - before);
  const after = listing.total - before - size;
  let rows: { id: string }[] = [];
  if (size > 0) {
    // An offset costs a step for each row skipped, so late pages are read from the other end.
    rows =
      before <= after
        ? await listing.read(order, before, size)
        : (await listing.read(order === 'asc' ? 'desc' : 'asc', after, size)).reverse();
  }
  return { items: await productsInOrder(db, rows), total: listing.total, page, pageSize };
}

async function listingFor(db: Database, query: ProductQuery): Promise<Listing> {
  const { search = '', categoryId, stock, sort } = query;
  const archived = query.status === 'archived' ? 1 : 0;
  const products = filtered(db.selectFrom('products'), query);

  if (search.trim() === '') {
    const listed = products.where('archived', '=', archived);
    const total = stock ? await countOf(listed) : await tallyOf(db, archived, categoryId);
    return sorted(listed, total, sort);
  }

  const found = await findMatches(db, search, archived);
  if (!found) return NOTHING;
  const { matches } = found;
  if (categoryId ?? stock ?? sort) {
    const listed = products.where('id', 'in', matches.select('productId'));
    return sorted(listed, await countOf(listed), sort);
  }
  const { total } = await matches
    .select((eb) => eb.fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();
  return {
    total,
    read: (order, offset, limit) =>
      matches
        .select('productId as id')
        .orderBy('word', order)
        .orderBy('searchKey', order)
        .orderBy('productId', order)
        .offset(offset)
        .limit(limit)
        .execute(),
  };
}

function filtered(all: Products, { categoryId, stock }: ProductQuery): Products {
  let products = all;
  if (categoryId === 'none') products = products.where('categoryId', 'is', null);
  else if (categoryId) products = products.where('categoryId', '=', categoryId);
  // Spelled as the partial index is, so that the planner takes it.
  if (stock) products = products.where(sql<boolean>`on_hand <= reorder_level`);
  if (stock === 'low') products = products.where('onHand', '>', 0);
  if (stock === 'out') products = products.where('onHand', '<=', 0);
  return products;
}

function sorted(products: Products, total: number, sort: ProductQuery['sort'] = 'name'): Listing {
  return {
    total,
    read: (order, offset, limit) =>
      products
        .select('id')
        .orderBy(SORT_COLUMNS[sort], order)
        .orderBy('id', order)
        .offset(offset)
        .limit(limit)
        .execute(),
  };
}

async function countOf(products: Products): Promise<number> {
  const { total } = await products
    .select((eb) => eb.fn.countAll<number>().as('total'))
    .executeTakeFirstOrThrow();
  return total;
}

async function tallyOf(db: Database, archived: number, categoryId?: string): Promise<number> {
  let tallies = db.selectFrom('productTallies').where('archived', '=', archived);
  if (categoryId)
    tallies = tallies.where('categoryId', '=', categoryId === 'none' ? '' : categoryId);
  const { total } = await tallies
    .select((eb) => eb.fn.sum<number | null>('products').as('total'))
    .executeTakeFirstOrThrow();
  return total ?? 0;
}
