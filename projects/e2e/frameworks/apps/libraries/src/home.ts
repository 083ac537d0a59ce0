import { Component, inject } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { Store } from '@ngrx/store';
import { AgGridAngular } from 'ag-grid-angular';
import { ClientSideRowModelModule, ColDef, ModuleRegistry } from 'ag-grid-community';
import { Button } from 'primeng/button';
import { Dialog } from 'primeng/dialog';
import { asked } from './greeting';

ModuleRegistry.registerModules([ClientSideRowModelModule]);

const injectAnswer = () =>
  inject<Store<{ answer: string }>>(Store).selectSignal(({ answer }) => answer);

@Component({ selector: 'app-answer', template: '<p class="p-8">{{ answer() }}</p>' })
class Answer {
  protected readonly answer = injectAnswer();
}

@Component({
  selector: 'app-libraries',
  imports: [AgGridAngular, Button, Dialog],
  template: `
    <h1 class="pb-4">Libraries</h1>
    <p-button label="Material dialog" (onClick)="ask()" />
    <p-button label="PrimeNG dialog" (onClick)="visible = true" />
    <p-dialog header="From PrimeNG" appendTo="body" [modal]="true" [(visible)]="visible">
      <p class="p-8">In the body</p>
    </p-dialog>
    <ag-grid-angular class="block h-48" [columnDefs]="columns" [rowData]="rows" />
  `,
})
export class Home {
  readonly #store = inject(Store);
  readonly #dialog = inject(MatDialog);
  protected readonly rows = [{ name: 'First row' }, { name: 'Second row' }];
  protected readonly columns: ColDef<{ name: string }>[] = [{ field: 'name' }];
  protected visible = false;

  protected ask(): void {
    this.#store.dispatch(asked());
    this.#dialog.open(Answer);
  }
}
