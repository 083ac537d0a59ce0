import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';

@Component({
  selector: 'app-note',
  template: `
    <h1>Note {{ params()?.['id'] }}, tab {{ query()?.['tab'] }}</h1>
    <label>Text <input #field (input)="text = field.value" /></label>
  `,
})
export class Note {
  protected readonly params = toSignal(inject(ActivatedRoute).params);
  protected readonly query = toSignal(inject(ActivatedRoute).queryParams);
  protected text = '';

  hasUnsavedChanges() {
    return this.text !== '';
  }
}
