import { Component, inject } from '@angular/core';
import { RemoteOverrides } from '../remotes/remote-overrides';

/** Stays on every page while a remote comes from a dev server. */
@Component({
  selector: 'lm-override-banner',
  template: `
    @for (override of overrides.active; track override.name) {
      <p role="note">
        <span
          ><strong>Development override:</strong> {{ override.name }} is loaded from
          {{ override.url }}</span
        >
        <button type="button" class="lm-button plain" (click)="overrides.remove(override.name)">
          Stop overriding {{ override.name }}
        </button>
      </p>
    }
  `,
  styles: `
    p {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      justify-content: space-between;
      margin: 0 0 16px;
      padding: 4px 16px;
      border-radius: var(--mat-sys-corner-small);
      background: var(--mat-sys-tertiary-container);
      color: var(--mat-sys-on-tertiary-container);
      overflow-wrap: anywhere;
    }
    button {
      text-decoration: underline;
    }
  `,
})
export class OverrideBanner {
  protected readonly overrides = inject(RemoteOverrides);
}
