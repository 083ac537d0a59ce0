import { Component, inject } from '@angular/core';
import { OfflineState } from './offline-state';

/** What this device can open with the server gone. It is empty unless a remote has opted in. */
@Component({
  selector: 'lm-offline-status',
  template: `
    @if (state.kept().length > 0 || state.problem()) {
      <h2>Offline</h2>
      @for (remote of state.kept(); track remote.name) {
        <p>{{ remote.name }} {{ remote.version }} opens on this device with the server gone.</p>
      }
      @if (state.problem(); as problem) {
        <p>The offline copy was not updated. {{ problem }}</p>
      }
    }
  `,
  styles: 'p { overflow-wrap: anywhere; }',
})
export class OfflineStatus {
  protected readonly state = inject(OfflineState);
}
