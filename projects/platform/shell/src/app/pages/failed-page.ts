import { Component, inject } from '@angular/core';
import { NavigationFailure } from '../routing/navigation-failure';
import { FailureNotice } from '../remotes/failure-notice';
import { NotFoundPage } from './not-found-page';

/** Stands in for a page that could not be loaded. */
@Component({
  selector: 'lm-failed-page',
  imports: [FailureNotice, NotFoundPage],
  template: `
    @if (failure(); as failure) {
      <lm-failure-notice
        heading="{{ failure.subject }} could not be loaded"
        [reason]="failure.reason"
      />
    } @else {
      <lm-not-found-page />
    }
  `,
})
export class FailedPage {
  protected readonly failure = inject(NavigationFailure).latest;
}
