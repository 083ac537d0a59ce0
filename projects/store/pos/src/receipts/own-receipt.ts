import { Component, input, viewChild } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Receipt } from '@lemonmart/store-ui';
import { injectApi, Loaded, PageHeader } from '@lemonmart/ui';
import type { StoreApi } from '#store/contracts/api';

@Component({
  selector: 'lm-own-receipt',
  imports: [Loaded, MatButton, PageHeader, Receipt, RouterLink],
  template: `
    <lm-page-header [heading]="sale.hasValue() ? 'Receipt ' + sale.value().number : 'Receipt'">
      <a matButton routerLink="..">All my receipts</a>
      <button matButton="filled" type="button" [disabled]="!paper()" (click)="paper()?.print()">
        Print
      </button>
    </lm-page-header>
    <lm-receipt *lmLoaded="sale; let receipt" [sale]="receipt" [copy]="true" />
  `,
  styles: ':host { display: block; max-width: 48rem; }',
})
export class OwnReceipt {
  readonly id = input.required<string>();

  protected readonly paper = viewChild(Receipt);
  protected readonly sale = injectApi<StoreApi>().resource('/own-sales/{id}', () => ({
    path: { id: this.id() },
  }));
}
