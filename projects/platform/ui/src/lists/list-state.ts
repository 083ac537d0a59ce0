import { computed, inject, type Signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, type ParamMap, Router } from '@angular/router';

export const PAGE_SIZES: readonly number[] = [10, 25, 50, 100];

export interface Paging {
  /** Counts from 1. */
  readonly page: number;
  readonly pageSize: number;
}

export interface ListState<T, Allowed = object> {
  /** What the URL says, with defaults for what it leaves out or gets wrong. */
  readonly value: Signal<T & Paging>;
  /** The same without its empty members, and typed by what is allowed: a request's `query`. */
  readonly query: Signal<ListQuery<T, Allowed>>;
  /** `query` as a plain record, for the `params` of `HttpClient`. */
  readonly params: Signal<Record<string, string | number>>;
  /** Writes changes to the URL. Unless they name a page, the list goes back to its first. */
  set(changes: Partial<T & Paging>): void;
}

/** For each member that is not free text, its values or their pattern. */
export type AllowedValues<T> = { readonly [K in keyof T]?: readonly string[] | RegExp };

export type ListQuery<T, Allowed> = Paging & {
  readonly [K in keyof T]?: Allowed extends Record<K, readonly (infer Value)[]>
    ? Exclude<Value, ''>
    : string;
};

const FIRST_PAGE: Paging = { page: 1, pageSize: 25 };

/** A list's search, filters, sort and page, kept in the URL. Call it in an injection context. */
export function listState<
  T extends Record<keyof T, string>,
  const Allowed extends AllowedValues<T> = AllowedValues<T>,
>(defaults: T, allowed?: Allowed): ListState<T, Allowed> {
  const router = inject(Router);
  const query = toSignal(inject(ActivatedRoute).queryParamMap, { requireSync: true });
  const initial: Record<string, string | number> = { ...defaults, ...FIRST_PAGE };
  const value = computed(
    () => ({ ...readFilters(query(), defaults, allowed ?? {}), ...readPaging(query()) }),
    { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  const params = computed(() =>
    Object.fromEntries(Object.entries<string | number>(value()).filter(([, v]) => v !== '')),
  );
  // A second change may come before the first one's navigation has ended.
  let unsettled: Record<string, unknown> = {};

  return {
    value,
    query: params as Signal<ListQuery<T, Allowed>>,
    params,
    set: (changes) => {
      const wanted = (unsettled = { ...unsettled, page: 1, ...changes });
      const queryParams = Object.fromEntries(
        Object.entries<unknown>(wanted).map(([name, v]) => [name, v === initial[name] ? null : v]),
      );
      void router
        .navigate([], { queryParams, queryParamsHandling: 'merge', replaceUrl: true })
        .finally(() => {
          if (unsettled === wanted) unsettled = {};
        });
    },
  };
}

function readFilters<T extends Record<keyof T, string>>(
  query: ParamMap,
  defaults: T,
  allowed: AllowedValues<T>,
): T {
  const entries = Object.entries<string>(defaults).map(([name, fallback]) => {
    const text = query.get(name) ?? fallback;
    const rule = allowed[name as keyof T];
    const passes = rule instanceof RegExp ? rule.test(text) : (rule?.includes(text) ?? true);
    return [name, passes ? text : fallback];
  });
  return Object.fromEntries(entries) as T;
}

function readPaging(query: ParamMap): Paging {
  const page = query.get('page') ?? '';
  const pageSize = Number(query.get('pageSize'));
  return {
    page: /^[1-9]\d{0,5}$/.test(page) ? Number(page) : FIRST_PAGE.page,
    pageSize: PAGE_SIZES.includes(pageSize) ? pageSize : FIRST_PAGE.pageSize,
  };
}
