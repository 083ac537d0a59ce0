import { HttpClient } from '@angular/common/http';
import { inject, Service } from '@angular/core';
import type { ResourceRef } from '@angular/core';
import { rxResource } from '@angular/core/rxjs-interop';
import { EMPTY, expand, firstValueFrom, reduce } from 'rxjs';
import type { Observable } from 'rxjs';
import type { Category } from '#store/contracts/catalog';
import type { Page } from '#contracts/http';

const CATEGORIES = '/api/v1/categories';
const PAGE_SIZE = 200;

@Service()
export class CategoryApi {
  readonly #http = inject(HttpClient);

  all(): Observable<Category[]> {
    const read = (page: number): Observable<Page<Category>> =>
      this.#http.get<Page<Category>>(CATEGORIES, { params: { page, pageSize: PAGE_SIZE } });
    return read(1).pipe(
      expand(({ page, total }) => (page * PAGE_SIZE < total ? read(page + 1) : EMPTY)),
      reduce((all: Category[], { items }) => [...all, ...items], []),
    );
  }

  create(name: string): Promise<Category> {
    return firstValueFrom(this.#http.post<Category>(CATEGORIES, { name }));
  }

  rename(id: string, name: string): Promise<Category> {
    return firstValueFrom(this.#http.put<Category>(`${CATEGORIES}/${id}`, { name }));
  }

  merge(id: string, intoId: string): Promise<Category> {
    return firstValueFrom(this.#http.post<Category>(`${CATEGORIES}/${id}/merge`, { intoId }));
  }

  async delete(id: string): Promise<void> {
    await firstValueFrom(this.#http.delete(`${CATEGORIES}/${id}`));
  }
}

/** Every category, by name. Call it in an injection context. */
export function allCategories(): ResourceRef<Category[] | undefined> {
  const api = inject(CategoryApi);
  return rxResource({ stream: () => api.all() });
}
