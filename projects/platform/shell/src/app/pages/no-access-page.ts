import { Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { SHELL_CONFIG } from '../config/shell-config';

@Component({
  selector: 'lm-no-access-page',
  imports: [RouterLink],
  host: { class: 'lm-notice' },
  template: `
    <span class="material-icons" aria-hidden="true">lock</span>
    <h1>No access</h1>
    <p>Your role does not include this page. Ask {{ contact }} for access.</p>
    <a class="lm-button filled" routerLink="/">Go to your start page</a>
  `,
})
export class NoAccessPage {
  protected readonly contact = inject(SHELL_CONFIG).brand.accessContact;
}
