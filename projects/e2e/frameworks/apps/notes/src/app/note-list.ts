import { httpResource } from '@angular/common/http';
import { Component, inject, signal, VERSION } from '@angular/core';
import { anonymous, AuthService, IfRole } from '@lemonmart/auth';

@Component({
  selector: 'app-note-list',
  imports: [IfRole],
  template: `
    <h1>Notes on Angular {{ angular }}</h1>
    <p>Signed in as {{ auth.user()?.name }}</p>
    <p *lmIfRole="'manager'">For managers</p>
    <p>The API knows {{ me.value()?.email }}</p>
    <p>Without a token: {{ nobody.statusCode() }}</p>
    <p class="marked">The worker says {{ answer() }}</p>
    <img src="dot.svg" alt="From the public folder" />
  `,
  styles: `
    .marked {
      background: url('./mark.svg') no-repeat right;
    }
  `,
})
export class NoteList {
  protected readonly angular = VERSION.major;
  protected readonly auth = inject(AuthService);
  protected readonly me = httpResource<{ email: string }>(() => '/api/v1/me');
  protected readonly nobody = httpResource(() => ({ url: '/api/v1/me', context: anonymous() }));
  protected readonly answer = signal('');

  constructor() {
    const worker = new Worker(new URL('./answer.worker', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => {
      this.answer.set(data);
      worker.terminate();
    };
  }
}
