import {
  computed,
  Directive,
  effect,
  type EmbeddedViewRef,
  inject,
  input,
  linkedSignal,
  type Signal,
  TemplateRef,
  untracked,
  ViewContainerRef,
} from '@angular/core';
import { describeError } from '../errors/describe-error';
import { type LoadState, LoadStatus } from './load-status';

/** The part of `resource()` and `httpResource()` that `*lmLoaded` needs. */
export interface Loadable<T> {
  readonly value: Signal<T | undefined>;
  readonly error: Signal<unknown>;
  readonly isLoading: Signal<boolean>;
  reload(): unknown;
}

export interface LoadedContext<T> {
  $implicit: T;
}

/**
 * Shows its content once a resource has a value, and the loading, empty or failed state otherwise.
 * The last value stays while the next one loads, so that a table's controls keep the focus.
 *
 * ```html
 * <div *lmLoaded="orders; let page; empty: 'No orders match.'">{{ page.total }}</div>
 * ```
 */
@Directive({ selector: '[lmLoaded]' })
export class Loaded<T> {
  readonly lmLoaded = input.required<Loadable<T>>();
  /** Shown in place of an empty array, or of a page whose `total` is 0. */
  readonly lmLoadedEmpty = input<string>();

  readonly #container = inject(ViewContainerRef);
  readonly #template = inject<TemplateRef<LoadedContext<T>>>(TemplateRef);
  readonly #status = this.#container.createComponent(LoadStatus);
  #view: EmbeddedViewRef<LoadedContext<T>> | undefined;

  readonly #value = linkedSignal<{ value: T | undefined; loading: boolean }, T | undefined>({
    source: () => {
      const resource = this.lmLoaded();
      // Reading a failed resource's value throws.
      const value = resource.error() ? undefined : resource.value();
      return { value, loading: resource.isLoading() };
    },
    computation: ({ value, loading }, previous) => value ?? (loading ? previous?.value : undefined),
  });

  readonly #emptyMessage = computed(() =>
    isEmpty(this.#value()) ? this.lmLoadedEmpty() : undefined,
  );

  readonly #state = computed((): LoadState => {
    const resource = this.lmLoaded();
    const message = this.#emptyMessage();
    const hasContent = this.#value() !== undefined && !message;
    if (resource.isLoading()) return { kind: hasContent ? 'refreshing' : 'loading' };
    if (resource.error()) return { kind: 'failed', message: describeError(resource.error()) };
    return message ? { kind: 'empty', message } : { kind: 'ready' };
  });

  constructor() {
    this.#status.instance.retry.subscribe(() => this.lmLoaded().reload());
    effect(() => {
      const state = this.#state();
      const value = this.#emptyMessage() ? undefined : this.#value();
      untracked(() => {
        this.#status.setInput('state', state);
        this.#render(value);
      });
    });
  }

  static ngTemplateContextGuard<T>(
    _directive: Loaded<T>,
    context: unknown,
  ): context is LoadedContext<NonNullable<T>> {
    return context !== undefined;
  }

  #render(value: T | undefined): void {
    if (value === undefined) {
      this.#view?.destroy();
      this.#view = undefined;
    } else if (this.#view) {
      this.#view.context.$implicit = value;
      this.#view.markForCheck();
    } else {
      this.#view = this.#container.createEmbeddedView(this.#template, { $implicit: value });
    }
  }
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (typeof value !== 'object' || value === null) return false;
  return 'items' in value && 'total' in value && value.total === 0;
}
