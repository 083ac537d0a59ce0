import { HttpClient } from '@angular/common/http';
import { inject, Service } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import type { Product, ProductEdit } from '#store/contracts/catalog';
import type { Page } from '#contracts/http';

export const PRODUCTS = '/api/v1/products';

@Service()
export class ProductApi {
  readonly #http = inject(HttpClient);

  /** Creates a product when there is no id. */
  save(id: string | undefined, edit: ProductEdit): Promise<Product> {
    return firstValueFrom(
      id === undefined
        ? this.#http.post<Product>(PRODUCTS, edit)
        : this.#http.put<Product>(`${PRODUCTS}/${id}`, edit),
    );
  }

  setArchived(id: string, archived: boolean): Promise<Product> {
    return firstValueFrom(this.#http.put<Product>(`${PRODUCTS}/${id}/archived`, { archived }));
  }

  /** Rejects with 404 when no product has exactly this barcode or SKU. */
  byCode(code: string): Promise<Product> {
    return firstValueFrom(this.#http.get<Product>(`${PRODUCTS}/lookup`, { params: { code } }));
  }

  byId(id: string): Promise<Product> {
    return firstValueFrom(this.#http.get<Product>(`${PRODUCTS}/${encodeURIComponent(id)}`));
  }

  search(search: string, pageSize: number): Promise<Page<Product>> {
    return firstValueFrom(
      this.#http.get<Page<Product>>(PRODUCTS, { params: { search, pageSize } }),
    );
  }
}
