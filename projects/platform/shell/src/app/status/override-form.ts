import { Component, inject, signal } from '@angular/core';
import { parseJsonFile } from '#contracts/documents';
import { checkManifest } from '#contracts/manifest';
import { download } from '../config/download';
import { messageOf } from '../config/message-of';
import { devManifestUrl, RemoteOverrides } from '../remotes/remote-overrides';

/** Points one remote at a dev server, for this browser only. The manifest there says which. */
@Component({
  selector: 'lm-override-form',
  template: `
    <h2>Use your dev server</h2>
    <p>The remote that it serves replaces the released one, in this browser only.</p>
    <form (submit)="$event.preventDefault(); use(address.value)">
      <label for="lm-dev-server">Dev server address</label>
      <input
        #address
        id="lm-dev-server"
        class="lm-input"
        placeholder="http://localhost:4213"
        autocomplete="off"
        aria-describedby="lm-dev-server-error"
        [attr.aria-invalid]="error() !== ''"
      />
      <button type="submit" class="lm-button filled">Use it</button>
    </form>
    <p id="lm-dev-server-error" role="alert">{{ error() }}</p>
  `,
  styles: `
    :host {
      display: block;
      margin-top: 32px;
    }
    form {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 12px;
    }
    [role='alert'] {
      color: var(--mat-sys-error);
      white-space: pre-line;
    }
  `,
})
export class OverrideForm {
  readonly #overrides = inject(RemoteOverrides);
  protected readonly error = signal('');

  protected async use(address: string): Promise<void> {
    try {
      const url = devManifestUrl(address);
      if (!url) throw new Error('Give an http address on localhost or 127.0.0.1.');
      const bytes = await download(new URL(url), { cache: 'no-cache' });
      this.#overrides.add({ name: checkManifest(parseJsonFile(bytes, url), url).name, url });
    } catch (error) {
      this.error.set(messageOf(error));
    }
  }
}
