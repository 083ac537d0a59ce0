import { computed, inject, Service, signal } from '@angular/core';
import { Store } from '@lemonmart/store-ui';
import { MAX_LINES, ONE } from '#store/contracts/pricing';
import { fitsUnit } from '#store/contracts/stock';
import { Basket } from '../basket/basket';
import { quantityFault } from '../basket/quantity-fault';
import { Catalog } from '../catalog/catalog';
import type { TillProduct } from '../catalog/till-product';
import { TillDialogs } from '../dialogs/till-dialogs';

/** Gets scanned and chosen products into the basket. What it cannot add, it reports. */
@Service({ autoProvided: false })
export class ItemEntry {
  readonly #basket = inject(Basket);
  readonly #catalog = inject(Catalog);
  readonly #dialogs = inject(TillDialogs);
  readonly #store = inject(Store);
  readonly #misses = signal<readonly string[]>([]);
  readonly #announcement = signal('');
  readonly #unfinished = signal(0);
  #scale = Promise.resolve();

  /** Why items were not added. They stay until dismissed, since later scans do not wait. */
  readonly misses = this.#misses.asReadonly();
  /** For screen readers. */
  readonly announcement = this.#announcement.asReadonly();
  /** Whether an item is still being looked up or weighed. */
  readonly busy = computed(() => this.#unfinished() > 0);

  scan(code: string, quantity?: number): void {
    const product = this.#catalog.index().byCode(code);
    if (product) this.add(product, quantity);
    else void this.#track(this.#lookUp(code, quantity));
  }

  /** Without a quantity: one piece, or whatever the cashier then weighs. */
  add(product: TillProduct, quantity?: number): void {
    if (product.archived) this.#miss(`${product.name} is no longer on sale.`);
    else if (quantity === undefined && product.soldBy === 'weight') this.#weigh(product);
    else this.#put(product, quantity ?? ONE);
  }

  dismissMisses(): void {
    this.#misses.set([]);
  }

  #put(product: TillProduct, quantity: number): void {
    const fault = fitsUnit(quantity, product.soldBy)
      ? quantityFault(quantity)
      : 'It is sold in whole pieces.';
    if (!fault && this.#basket.add(product, quantity)) {
      const total = this.#store.money(this.#basket.priced().total);
      this.#announcement.set(`Added ${product.name}. Total ${total}.`);
    } else {
      this.#miss(
        `${product.name} was not added. ${fault ?? `A sale has at most ${MAX_LINES} lines.`}`,
      );
    }
  }

  async #lookUp(code: string, quantity: number | undefined): Promise<void> {
    try {
      const product = await this.#catalog.lookUp(code);
      if (product) this.add(product, quantity);
      else this.#miss(`No product has the code ${code}.`);
    } catch {
      this.#miss(`The code ${code} is not known here, and the server cannot be asked.`);
    }
  }

  /** Products scanned one after another are weighed one after another. */
  #weigh(product: TillProduct): void {
    const weighed = (weight: number): void => this.add(product, weight);
    this.#scale = this.#track(
      this.#scale.then(() => this.#dialogs.open('weigh', { product, weighed })),
    );
  }

  async #track(work: Promise<unknown>): Promise<void> {
    this.#unfinished.update((count) => count + 1);
    await work.finally(() => this.#unfinished.update((count) => count - 1));
  }

  #miss(reason: string): void {
    this.#misses.update((misses) => [...misses.filter((other) => other !== reason), reason]);
    soundAlarm();
  }
}

/** A low buzz. A cashier who is scanning looks at the goods, and would miss a message alone. */
function soundAlarm(): void {
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { type: 'square', frequency: 220 });
  tone.connect(new GainNode(audio, { gain: 0.05 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.25);
  setTimeout(() => void audio.close(), 1000);
}
