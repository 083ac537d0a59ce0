import { expect, mainMenu, startSignedIn, test } from '../support/public-api.ts';
import { publish } from './publish.ts';
import { buildRoutesRemote } from './routes-remote.ts';
import { ANGULAR } from './workspace.ts';

const PACKAGES = [
  'primeng@21',
  '@primeuix/themes@2',
  'ag-grid-angular@36',
  'ag-grid-community@36',
  '@ngrx/store@22',
  '@ngrx/effects@22',
  'tailwindcss@4',
  '@tailwindcss/postcss@4',
  `@angular/animations@${ANGULAR}`,
];

test.beforeAll(async ({ server }) => {
  const options = { styles: ['projects/libraries/src/styles.css'] };
  publish(server, await buildRoutesRemote('libraries', { packages: PACKAGES, options }));
});

test('PrimeNG, AG Grid, NgRx effects and Tailwind work in a routes remote, dialogs included', async ({
  page,
}) => {
  await startSignedIn(page, 'newhire', '/libraries');
  const button = page.getByRole('button', { name: 'Material dialog' });
  // Aura's emerald.
  await expect(button).toHaveCSS('background-color', 'rgb(16, 185, 129)');
  await expect(page.getByRole('gridcell', { name: 'Second row' })).toBeInViewport();
  await expect(page.getByRole('heading', { name: 'Libraries' })).toHaveCSS(
    'padding-bottom',
    '16px',
  );

  await button.click();
  await expect(page.getByText('An effect of libraries answered')).toHaveCSS('padding', '32px');
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'PrimeNG dialog' }).click();
  await expect(page.getByText('In the body')).toHaveCSS('padding', '32px');
  // Tailwind's reset has not reached the shell.
  await expect(mainMenu(page).getByRole('link').first()).not.toHaveCSS('padding-left', '0px');
});

for (const path of ['?sync', '?async', '/animated']) {
  test(`provideAnimations at /libraries${path} fails with the cause and the way out`, async ({
    page,
    consoleErrors,
  }) => {
    // On a lower route, Angular first fails to find a part of the renderer that it would replace.
    consoleErrors.allow(/provideAnimations|NG0201/);
    await startSignedIn(page, 'newhire', `/libraries${path}`);
    await expect(page.getByRole('alert')).toHaveText(
      /provideAnimations\(\).*animate\.enter.*"kind": "app"/,
    );
  });
}
