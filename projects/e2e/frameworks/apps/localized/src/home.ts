import { DecimalPipe } from '@angular/common';
import { httpResource } from '@angular/common/http';
import { Component, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { PageHeader } from '@lemonmart/ui';
import { from, map } from 'rxjs';

@Component({
  selector: 'lm-localized-home',
  imports: [DecimalPipe, PageHeader, RouterLink],
  template: `
    <lm-page-header heading="Hello" i18n-heading="@@hello" />
    <p>{{ auth.user()?.name }} is {{ me.value()?.email }}</p>
    <p>{{ 1234.5 | number }}</p>
    <p>The polyfill {{ polyfill }}</p>
    <p class="marked">The worker says {{ answer() }}</p>
    <a routerLink="later">Later</a>
  `,
  styleUrl: './home.scss',
})
export class Home {
  protected readonly auth = inject(AuthService);
  protected readonly me = httpResource<{ email: string }>(() => '/api/v1/me');
  protected readonly polyfill = Reflect.get(globalThis, 'polyfillOfRemote');
  protected readonly answer = signal('');

  constructor() {
    const worker = new Worker(new URL('./answer.worker', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => this.answer.set(data);
    // RxJS on both sides, so that webpack makes it a chunk that the worker must import.
    from([3])
      .pipe(map((n) => n * 2))
      .subscribe((n) => worker.postMessage(n));
  }
}
