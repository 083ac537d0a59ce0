import { inject, Service } from '@angular/core';
import type { ResourceRef } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { injectApi } from '@lemonmart/ui';
import { EMPTY, expand, reduce } from 'rxjs';
import type { Observable } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import type { Category } from '#store/contracts/catalog';
import type { Page } from '#contracts/http';

const PAGE_SIZE = 200;

@Service()
export class CategoryApi {
  readonly #api = injectApi<StoreApi>();

  all(): Observable<Category[]> {
    const read = (page: number): Observable<Page<Category>> =>
      this.#api.request('get', '/categories', { query: { page, pageSize: PAGE_SIZE } });
    return read(1).pipe(
      expand(({ page, total }) => (page * PAGE_SIZE < total ? read(page + 1) : EMPTY)),
      reduce((all: Category[], { items }) => [...all, ...items], []),
    );
  }

  create(name: string): Promise<Category> {
    return this.#api.post('/categories', { body: { name } });
  }

  rename(id: string, name: string): Promise<Category> {
    return this.#api.put('/categories/{id}', { path: { id }, body: { name } });
  }

  merge(id: string, intoId: string): Promise<Category> {
    return this.#api.post('/categories/{id}/merge', { path: { id }, body: { intoId } });
  }

  async delete(id: string): Promise<void> {
    await this.#api.delete('/categories/{id}', { path: { id } });
  }
}

/** Every category, by name. Call it in an injection context. */
export function allCategories(): ResourceRef<Category[] | undefined> {
  const api = inject(CategoryApi);
  return rxResource({ stream: () => api.all() });
}
