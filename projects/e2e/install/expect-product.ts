import type { Page } from '@playwright/test';
import { expect, mainMenu, signIn } from '../support/public-api.ts';

/** Signs the demo manager in, and opens each remote that ships. */
export async function expectWholeProduct(page: Page, url: string) {
  await signIn(page, 'manager', url);
  await expect(page).toHaveURL(`${url}/manager`);
  for (const remote of ['inventory', 'pos', 'admin', 'manager']) {
    await mainMenu(page).locator(`a[href^="/${remote}"]`).first().click();
    await expect(page.locator(`[data-remote="${remote}"] h1`)).toBeVisible();
  }
}
