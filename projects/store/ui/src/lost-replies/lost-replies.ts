import { HttpErrorResponse } from '@angular/common/http';
import { computed, inject, Service, signal } from '@angular/core';
import { AuthService, failQuietly } from '@lemonmart/auth';
import { Confirmation, describeError, injectApi, problemOf, SafeStorage } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';
import type { Sale, TillMovement } from '#store/contracts/sales';

/** Where the server shows each kind of entry, once it has recorded one. */
interface Records {
  cash: TillMovement;
  refund: Sale;
}

type Kind = keyof Records;

/** A refund or a cash movement that was sent, and that the server has not answered. */
export interface Unanswered<K extends Kind = Kind> {
  readonly id: string;
  readonly kind: K;
  /** The till's id for cash, and the sale's for a refund. */
  readonly subjectId: string;
  /** The start of a sentence, as "The cash-out of $20.00". */
  readonly what: string;
  /** Undefined until the server could be asked. */
  readonly recorded?: boolean;
}

const TIMEOUT_MS = 5000;

/** Says what became of an entry, as far as that is known. */
export function describeOutcome({ what, recorded }: Unanswered): string {
  if (recorded === undefined)
    return `${what} may have been recorded. It is checked when the server is back.`;
  return recorded ? `${what} was recorded. Do not enter it again.` : `${what} was not recorded.`;
}

/** Keeps money from being entered twice after a lost reply, across dialogs, tabs and reloads. */
@Service()
export class LostReplies {
  readonly #api = injectApi<StoreApi>();
  readonly #auth = inject(AuthService);
  readonly #confirmation = inject(Confirmation);
  readonly #storage = new SafeStorage('shared');
  readonly #key = `lemonmart.store.${this.#auth.user()?.id ?? ''}.unanswered.v1`;
  readonly #entries = signal(this.#read());
  readonly #sendingId = signal<string | undefined>(undefined);

  readonly #finders: { [K in Kind]: (entry: Unanswered) => Promise<Records[K] | undefined> } = {
    cash: async ({ id, subjectId }) => {
      const request = { ...quietly(), path: { id: subjectId } };
      const movements = await this.#api.get('/own-tills/{id}/movements', request);
      return movements.find((movement) => movement.id === id);
    },
    refund: async ({ id, subjectId }) => {
      const sale = await (this.#auth.can('sales:read')
        ? this.#api.get('/sales/{id}', { ...quietly(), path: { id: subjectId } })
        : this.#api.get('/presented-receipts/{reference}', {
            ...quietly(),
            path: { reference: subjectId.slice(0, 8) },
          }));
      return sale.refunds.some((refund) => refund.id === id) ? sale : undefined;
    },
  };

  readonly entries = computed(() => this.#entries().filter(({ id }) => id !== this.#sendingId()));

  /**
   * Resolves to the id for a new entry. If the last one for this till or sale was recorded after
   * all, the user is told, and unless they want another it resolves to that `earlier` one instead.
   */
  async begin<K extends Kind>(
    kind: K,
    subjectId: string,
  ): Promise<{ id: string } | { earlier: Records[K] }> {
    const last = this.#read().find((entry) => entry.subjectId === subjectId);
    if (!last) return { id: crypto.randomUUID() };
    const earlier = await this.#find({ ...last, kind }).catch((error: unknown) => {
      throw explained(error, last);
    });
    // It may still be on its way. Under one id, at most one of the two is recorded.
    if (!earlier) return { id: last.id };
    const another = await this.#confirmation.ask({
      title: 'This was recorded already',
      message: `${last.what} reached the server, though its reply was lost.`,
      confirm: 'Record another as well',
      cancel: 'Record no more',
    });
    this.dismiss(last.id);
    return another ? { id: crypto.randomUUID() } : { earlier };
  }

  /** Resolves to the reply or, if that is lost, to what the server then shows of the entry. */
  async send<K extends Kind, Reply>(
    entry: Unanswered<K>,
    request: () => Promise<Reply>,
  ): Promise<Reply | Records[K]> {
    const earlierTry = this.#read().filter(({ id }) => id === entry.id);
    this.#sendingId.set(entry.id);
    this.#replace(entry.id, [entry]);
    try {
      const reply = await request();
      this.dismiss(entry.id);
      return reply;
    } catch (error) {
      const status = problemOf(error)?.status ?? 0;
      if (status >= 400 && status < 500 && status !== 408) {
        this.#replace(entry.id, earlierTry);
        throw error;
      }
      const found = await this.#find(entry).catch(() => undefined);
      if (!found) throw explained(error, this.#read().find(({ id }) => id === entry.id) ?? entry);
      this.dismiss(entry.id);
      return found;
    } finally {
      this.#sendingId.set(undefined);
    }
  }

  /** Asks the server about each entry that it has not been seen to have. Never rejects. */
  async findOut(): Promise<void> {
    this.#entries.set(this.#read());
    const open = this.entries().filter(({ recorded }) => !recorded);
    await Promise.allSettled(open.map((entry) => this.#find(entry)));
  }

  dismiss(id: string): void {
    this.#replace(id, []);
  }

  async #find<K extends Kind>(entry: Unanswered<K>): Promise<Records[K] | undefined> {
    const found = await this.#finders[entry.kind](entry).catch((error: unknown) => {
      // A server that was restored from a backup may have neither the till nor the sale.
      if (problemOf(error)?.status === 404 && problemOf(error)?.detail) return undefined;
      throw error;
    });
    const stored = this.#read().filter(({ id }) => id === entry.id);
    this.#replace(
      entry.id,
      stored.map((one) => ({ ...one, recorded: found !== undefined })),
    );
    return found;
  }

  #replace(id: string, entries: readonly Unanswered[]): void {
    this.#entries.set([...this.#read().filter((other) => other.id !== id), ...entries]);
    if (this.#entries().length > 0) this.#storage.set(this.#key, JSON.stringify(this.#entries()));
    else this.#storage.remove(this.#key);
  }

  #read(): readonly Unanswered[] {
    const stored = this.#storage.getJson(this.#key);
    const entries = Array.isArray(stored) ? (stored as (Unanswered | null)[]) : [];
    return entries.filter((entry): entry is Unanswered => typeof entry?.id === 'string');
  }
}

function quietly(): { timeoutMs: number; context: ReturnType<typeof failQuietly> } {
  return { timeoutMs: TIMEOUT_MS, context: failQuietly() };
}

/** Its cause has the shape of the API's own errors, so that a form shows its words. */
function explained(error: unknown, entry: Unanswered): Error {
  const detail = `${describeOutcome(entry)} ${describeError(error)}`;
  return new Error(detail, { cause: new HttpErrorResponse({ status: 504, error: { detail } }) });
}
