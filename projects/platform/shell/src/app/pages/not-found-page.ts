import { Component } from '@angular/core';
import { RouterLink } from '@angular/router';

@Component({
  selector: 'lm-not-found-page',
  imports: [RouterLink],
  host: { class: 'lm-notice' },
  template: `
    <span class="material-icons" aria-hidden="true">search_off</span>
    <h1>Page not found</h1>
    <p>There is nothing at this address. It may be mistyped, or the page may have moved.</p>
    <a class="lm-button filled" routerLink="/">Go to your start page</a>
  `,
})
export class NotFoundPage {}
