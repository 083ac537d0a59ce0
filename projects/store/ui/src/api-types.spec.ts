import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { type ApiClient, injectApi, listState } from '@lemonmart/ui';
import type { PlatformApi } from '#contracts/api';
import type { Person } from '#contracts/people';
import type { StoreApi } from '#store/contracts/api';
import type { Product } from '#store/contracts/catalog';

/** Never run. This suite does not compile if the type check lets one of these calls through. */
export async function wrongCalls(store: ApiClient<StoreApi>, platform: ApiClient<PlatformApi>) {
  const path = { id: '1' };
  // @ts-expect-error No such path.
  await store.get('/product');
  // @ts-expect-error No such method on this path.
  await store.delete('/products/{id}', { path });
  // @ts-expect-error The platform has none of the store's routes.
  await platform.get('/products');
  // @ts-expect-error The path's parameter is missing.
  await store.get('/products/{id}');
  // @ts-expect-error The path's parameter has another name.
  await store.get('/products/{id}', { path: { sku: '1' } });
  // @ts-expect-error A required member of the query is missing.
  await store.get('/products/lookup', { query: {} });
  // @ts-expect-error No such member of the query.
  await store.get('/products', { query: { page: 1, serach: 'rye' } });
  // @ts-expect-error No such value.
  await store.get('/products', { query: { sort: 'colour' } });
  // @ts-expect-error The body is missing.
  await store.put('/products/{id}/archived', { path });
  // @ts-expect-error The body's member has another type.
  await store.put('/products/{id}/archived', { path, body: { archived: 'yes' } });
  // @ts-expect-error The route takes no body.
  await platform.post('/users/{id}/activate', { path, body: { active: true } });
  // @ts-expect-error The answer is a product.
  (await store.get('/products/{id}', { path })) satisfies Person;

  // @ts-expect-error A resource's path needs its parameter too.
  store.resource('/products/{id}');
  // @ts-expect-error No such member of a resource's query.
  store.resource('/products', () => ({ query: { page: 1, serach: 'rye' } }));
  // @ts-expect-error A resource has a `query`, and no `params`.
  store.resource('/products/{id}', () => ({ path, params: { page: 1 } }));
  // @ts-expect-error A resource's answer is a page.
  store.resource('/products').value() satisfies Product[] | undefined;
  const list = listState({ sort: '' }, { sort: ['name', 'colour'] });
  // @ts-expect-error The list allows a value that the route does not.
  store.resource('/products', () => ({ query: list.query() }));
}

/** Never run. The calls above fail for the reason given, as these pass. */
export async function rightCalls(store: ApiClient<StoreApi>, platform: ApiClient<PlatformApi>) {
  const path = { id: '1' };
  (await platform.post('/users/{id}/activate', { path })) satisfies Person;
  store.resource('/products').value()?.items satisfies Product[] | undefined;
  store.resource('/products/{id}', () => (path.id ? { path } : undefined));
  store.resource('/products', () => ({ query: { page: 1, sort: 'name' } }));
  const list = listState({ search: '', sort: '' }, { sort: ['name', 'price'] });
  store.resource('/products', () => ({ query: list.query() }));
}

it("calls the store's API by the types that its routes give", async () => {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const answer: Promise<Product> = TestBed.runInInjectionContext(() =>
    injectApi<StoreApi>().put('/products/{id}/archived', {
      path: { id: '7' },
      body: { archived: true },
    }),
  );
  TestBed.inject(HttpTestingController).expectOne('/api/v1/products/7/archived').flush({ id: '7' });
  expect((await answer).id).toBe('7');
});
