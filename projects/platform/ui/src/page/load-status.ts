import { Component, input, output } from '@angular/core';
import { MatButton } from '@angular/material/button';
import { Notice } from './notice';

export type LoadState =
  | { readonly kind: 'ready' | 'loading' | 'refreshing' }
  | { readonly kind: 'empty' | 'failed'; readonly message: string };

/** What `*lmLoaded` shows above its content, or in place of it. */
@Component({
  selector: 'lm-load-status',
  imports: [MatButton, Notice],
  template: `
    @let now = state();
    @if (now.kind === 'loading' || now.kind === 'refreshing') {
      <div class="bar" role="progressbar" aria-label="Loading"></div>
    }
    <div aria-live="polite">
      @if (now.kind === 'loading') {
        <p>Loading…</p>
      } @else if (now.kind === 'empty') {
        <p class="empty">{{ now.message }}</p>
      }
    </div>
    @if (now.kind === 'failed') {
      <lm-notice kind="error">
        {{ now.message }}
        <button matButton="outlined" type="button" (click)="retry.emit()">Retry</button>
      </lm-notice>
    }
  `,
  styles: `
    :host {
      display: block;
      position: relative;
    }
    p {
      margin: 0;
      padding: 3rem 1rem;
      text-align: center;
      color: var(--mat-sys-on-surface-variant);
    }
    .empty {
      border: 1px dashed var(--mat-sys-outline-variant);
      border-radius: var(--mat-sys-corner-medium);
    }
    .bar {
      position: absolute;
      inset: -4px 0 auto;
      height: 3px;
      background: linear-gradient(var(--mat-sys-primary) 0 0) -50% 0 / 30% no-repeat;
      animation: sweep 1.2s 0.15s linear infinite;
    }
    @keyframes sweep {
      to {
        background-position-x: 150%;
      }
    }
    @media (prefers-reduced-motion) {
      .bar {
        background-position-x: 50%;
        animation: none;
      }
    }
  `,
})
export class LoadStatus {
  readonly state = input<LoadState>({ kind: 'ready' });
  readonly retry = output();
}
