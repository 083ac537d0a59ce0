import { computed, inject, Service, signal } from '@angular/core';
import { layoutAdvice, Store } from '@lemonmart/store-ui';
import { CATALOG_LIMITS, readLabel } from '#store/contracts/catalog';
import type { Label } from '#store/contracts/catalog';
import { MAX_LINES, ONE, weightFor } from '#store/contracts/pricing';
import { fitsUnit } from '#store/contracts/stock';
import { Basket } from '../basket/basket';
import type { LinePrice } from '../basket/basket-contents';
import { DoubleCheck, isUnusual } from '../basket/double-check';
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
  readonly #doubleCheck = inject(DoubleCheck);
  readonly #store = inject(Store);
  readonly #misses = signal<readonly string[]>([]);
  readonly #announcement = signal('');
  readonly #unfinished = signal(0);
  #questions = Promise.resolve();

  /** Why items were not added. They stay until dismissed, since later scans do not wait. */
  readonly misses = this.#misses.asReadonly();
  /** For screen readers. */
  readonly announcement = this.#announcement.asReadonly();
  /** Whether an item is still being looked up or asked about. */
  readonly busy = computed(() => this.#unfinished() > 0);

  scan(code: string, quantity?: number): void {
    const index = this.#catalog.index();
    // A code that is listed as it stands is no label, whatever it starts with.
    const label = index.byCode(code) ? undefined : readLabel(code, this.#store.settings());
    const product = (label?.codes ?? [code]).map((one) => index.byCode(one)).find(Boolean);
    if (product) this.add(product, quantity, label);
    else void this.#track(this.#lookUp(code, quantity, label));
  }

  /** Without a quantity: what the label says, one piece, or whatever the cashier then weighs. */
  add(product: TillProduct, typed?: number, label?: Label): void {
    if (product.archived) {
      this.#miss(`${product.name} is no longer on sale.`);
    } else if (typed !== undefined && isUnusual(product, typed) && !quantityFault(typed)) {
      this.#ask(async () => {
        if (await this.#doubleCheck.quantity(product, typed))
          this.#addChecked(product, typed, label);
      });
    } else {
      this.#addChecked(product, typed, label);
    }
  }

  dismissMisses(): void {
    this.#misses.set([]);
  }

  #addChecked(product: TillProduct, typed: number | undefined, label: Label | undefined): void {
    // A scale prints zero for what it has not weighed.
    const [weight, price] = [label?.weight, label?.price].map((value) =>
      value === 0 ? undefined : value,
    );
    if (product.soldBy === 'piece') {
      this.#addPieces(product, typed ?? label?.count ?? ONE, price);
    } else if (typed !== undefined && (weight ?? price) !== undefined) {
      this.#miss(`${product.name} was not added. Scan each label, with no quantity before it.`);
    } else if (price !== undefined) {
      this.#put(product, weightFor(price, product.price), { labelPrice: price });
    } else {
      const known = typed ?? weight;
      const weighed = (quantity: number): void => this.#put(product, quantity);
      if (known === undefined) this.#ask(() => this.#dialogs.open('weigh', { product, weighed }));
      else weighed(known);
    }
  }

  #addPieces(product: TillProduct, quantity: number, labelled: number | undefined): void {
    const priced = (enteredPrice: number): void => this.#put(product, quantity, { enteredPrice });
    if (product.openPrice) {
      if (labelled === undefined) this.#ask(() => this.#dialogs.open('price', { product, priced }));
      else priced(labelled);
    } else if (labelled === undefined || labelled === product.price) {
      this.#put(product, quantity);
    } else {
      const [said, costs] = [this.#store.money(labelled), this.#store.money(product.price)];
      this.#miss(`${product.name} was not added. Its label says ${said}, but it costs ${costs}.`);
    }
  }

  #put(product: TillProduct, quantity: number, price?: LinePrice): void {
    const fault = fitsUnit(quantity, product.soldBy)
      ? quantityFault(quantity)
      : 'It is sold in whole pieces.';
    if (!fault && this.#basket.add(product, quantity, price)) {
      const total = this.#store.money(this.#basket.priced().total);
      this.#announcement.set(`Added ${product.name}. Total ${total}.`);
    } else {
      this.#miss(
        `${product.name} was not added. ${fault ?? `A sale has at most ${MAX_LINES} lines.`}`,
      );
    }
  }

  async #lookUp(
    code: string,
    quantity: number | undefined,
    label: Label | undefined,
  ): Promise<void> {
    const codes = (label?.codes ?? [code]).filter(
      ({ length }) => length <= CATALOG_LIMITS.codeLength,
    );
    try {
      for (const one of codes) {
        const product = await this.#catalog.lookUp(one);
        if (!product) continue;
        this.add(product, quantity, label);
        return;
      }
      this.#miss(`No product has the code ${code}.${layoutAdvice(code)}`);
    } catch {
      this.#miss(
        `The code ${code} is not known here, and the server cannot be asked.${layoutAdvice(code)}`,
      );
    }
  }

  /** Products scanned one after another are asked about one after another. */
  #ask(question: () => Promise<unknown>): void {
    this.#questions = this.#track(this.#questions.then(question));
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
