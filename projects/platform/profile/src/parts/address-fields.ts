import { Component, computed, input } from '@angular/core';
import { type FieldTree, FormField, schema, validate } from '@angular/forms/signals';
import { MatAutocomplete, MatAutocompleteTrigger, MatOption } from '@angular/material/autocomplete';
import { MatInputModule } from '@angular/material/input';
import { FieldError } from '@lemonmart/ui';
import { type Address, addressFaults, matchStates, PEOPLE_LIMITS } from '#contracts/people';
import { listCountries } from './countries';
import { oneLine } from './line-rules';

const TYPED = ['line1', 'line2', 'city', 'region', 'postalCode'] as const;

/** Whether nothing was typed. A country alone is not an address: one is always selected. */
export function isBlankAddress(address: Address): boolean {
  return TYPED.every((name) => address[name].trim() === '');
}

/** An address may be left out, but not left half done. */
export const addressRules = schema<Address>((path) => {
  for (const name of TYPED) {
    oneLine(
      path[name],
      name === 'postalCode' ? PEOPLE_LIMITS.postalCodeLength : PEOPLE_LIMITS.addressLength,
    );
    validate(path[name], ({ valueOf }) => {
      const address = valueOf(path);
      const message = isBlankAddress(address) ? undefined : addressFaults(address)[name];
      return message ? { kind: 'address', message } : undefined;
    });
  }
});

/** An address anywhere, with a type-ahead for the state and a ZIP code in the US. */
@Component({
  selector: 'lm-address-fields',
  imports: [
    FieldError,
    FormField,
    MatAutocomplete,
    MatAutocompleteTrigger,
    MatInputModule,
    MatOption,
  ],
  templateUrl: './address-fields.html',
  styleUrl: './fieldset.css',
})
export class AddressFields {
  readonly address = input.required<FieldTree<Address>>();
  readonly own = input(false);

  protected readonly countries = listCountries();
  protected readonly inUs = computed(() => this.address().country().value() === 'US');
  protected readonly states = computed(() => matchStates(this.address().region().value()));

  /** The browser knows the user's own address, and nobody else's. */
  protected autofill(token: string): string {
    return this.own() ? token : 'off';
  }
}
