import { ApplicationRef, type Injector } from '@angular/core';
import { SIGNED_OUT_PATH } from '#contracts/identity';
import { showPlainPage } from '../../config/plain-page';
import type { BrowserPage } from '../browser-page';

/** Stands in for loading the signed-out page. It fetches nothing, and leaves no screen or dialog. */
export function showSignedOut(page: BrowserPage, injector: Injector): void {
  injector.get(ApplicationRef).destroy();
  history.replaceState(null, '', page.baseUrl + SIGNED_OUT_PATH);

  const show = (message: string): void =>
    showPlainPage('You are signed out', message, 'Sign in', async () => {
      if (await page.canLoad()) page.replace('.');
      else show('The server still cannot be reached.');
    });
  show(
    'The server cannot be reached, so the sign-in service may still remember you. ' +
      'On a shared computer, close the browser.',
  );
}
