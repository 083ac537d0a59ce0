import { Component, computed, inject, signal } from '@angular/core';
import { FormField, FormRoot } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import { MatInputModule } from '@angular/material/input';
import { MatRadioModule } from '@angular/material/radio';
import type { HasUnsavedChanges } from '@lemonmart/auth';
import { DecimalInput, Store } from '@lemonmart/store-ui';
import {
  Confirmation,
  ConflictNotice,
  DraftNotice,
  draftOf,
  FieldError,
  Notice,
  PageHeader,
  problemOf,
  submittableForm,
  Toasts,
} from '@lemonmart/ui';
import type { StoreSettings, StoreSettingsInput } from '#store/contracts/settings';
import { isLocale, SETTING_LABELS, settingsSchema, toInput, toModel } from './settings-model';
import { TaxRates } from './tax-rates';

/** The store's name, currency, clock and taxes. */
@Component({
  selector: 'lm-settings-page',
  imports: [
    ConflictNotice,
    DecimalInput,
    DraftNotice,
    FieldError,
    FormField,
    FormRoot,
    MatButton,
    MatInputModule,
    MatRadioModule,
    Notice,
    PageHeader,
    TaxRates,
  ],
  templateUrl: './settings-page.html',
  styleUrls: ['../../../../platform/ui/styles/panel.css', './settings-page.css'],
})
export class SettingsPage implements HasUnsavedChanges {
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);
  readonly #confirmation = inject(Confirmation);

  protected readonly labels = SETTING_LABELS;
  protected readonly draft = draftOf({
    record: () => 'manager/settings',
    format: 1,
    added: ['weightUnit', 'smallestCoin', 'scaleLabels'],
    saved: () => toModel(this.#store.settings()),
  });
  protected readonly failure = signal('');
  protected readonly form = submittableForm(this.draft.model, settingsSchema, {
    send: (model) => this.#save(toInput(model)),
    failure: this.failure,
    onConflict: (current) => this.#store.use(current as StoreSettings),
  });

  protected readonly currencyNames = new Intl.DisplayNames('en', { type: 'currency' });
  // What is saved is always offered, even where this browser knows it by another name.
  protected readonly currencies = computed(() =>
    sortedSet([...Intl.supportedValuesOf('currency'), this.#store.settings().currency]),
  );
  protected readonly timeZones = computed(() =>
    sortedSet([...Intl.supportedValuesOf('timeZone'), 'UTC', this.#store.settings().timeZone]),
  );

  protected readonly example = computed(() => {
    const { locale, currency } = this.draft.model();
    if (!isLocale(locale)) return 'Such as en-US or de-DE';
    const amount = (1234).toLocaleString(locale.trim(), { style: 'currency', currency });
    return `Amounts look like ${amount}`;
  });

  hasUnsavedChanges(): boolean {
    return this.draft.changed();
  }

  confirmLeave(): Promise<boolean> {
    return this.#confirmation.askToLeave();
  }

  async #save(settings: StoreSettingsInput): Promise<void> {
    try {
      await this.#store.save(settings);
    } catch (error) {
      // The cause lies elsewhere, such as in an open till. On a field, it would block the next save.
      const { code, detail = '' } = problemOf(error) ?? {};
      if (code !== 'in-use') throw error;
      this.failure.set(detail);
      return;
    }
    this.reset();
    this.#toasts.show('The settings are saved.');
  }

  protected reset(): void {
    this.draft.discard();
    this.form().reset();
    this.failure.set('');
  }
}

function sortedSet(values: string[]): string[] {
  return [...new Set(values)].sort();
}
