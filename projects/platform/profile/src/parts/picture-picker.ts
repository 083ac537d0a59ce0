import { Component, input, model, signal } from '@angular/core';
import type { FormValueControl } from '@angular/forms/signals';
import { MatButton } from '@angular/material/button';
import type { PersonName } from '#contracts/people';
import { Avatar } from '../card/avatar';
import { shrinkPicture } from './shrink-picture';

const MOST_MEGABYTES = 25;

/** Chooses a picture. The value is its address, a `data:` URL for a new one, or empty for none. */
@Component({
  selector: 'lm-picture-picker',
  imports: [Avatar, MatButton],
  template: `
    <lm-avatar [name]="personName()" [picture]="value()" />
    <div>
      <button #chooser matButton="outlined" type="button" (click)="file.click()">
        {{ value() ? 'Change picture' : 'Add a picture' }}
      </button>
      @if (value()) {
        <button
          matButton
          type="button"
          aria-label="Remove picture"
          (click)="value.set(''); chooser.focus()"
        >
          Remove
        </button>
      }
      <input #file type="file" accept="image/*" hidden (change)="choose(file)" />
      <p class="fault" role="alert">{{ fault() }}</p>
    </div>
  `,
  styleUrl: './fieldset.css',
  styles: ':host { display: flex; align-items: center; gap: 1rem; overflow-wrap: anywhere; }',
})
export class PicturePicker implements FormValueControl<string> {
  readonly value = model('');
  /** Gives the initials that stand in for a picture. */
  readonly personName = input.required<PersonName>();

  protected readonly fault = signal('');

  protected async choose(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    // Otherwise choosing the same file again would not be a change.
    input.value = '';
    if (!file) return;
    if (file.size > MOST_MEGABYTES * 1_000_000) {
      this.fault.set(`${file.name} is larger than ${MOST_MEGABYTES} MB.`);
      return;
    }
    try {
      this.value.set(await shrinkPicture(file));
      this.fault.set('');
    } catch {
      this.fault.set(`${file.name} cannot be read as a picture. Choose a JPEG, PNG or WebP file.`);
    }
  }
}
