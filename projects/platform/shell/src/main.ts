import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './app/app-config';
import { loadChecks, loadShellConfig } from './app/config/load-shell-config';
import { showStartFailure } from './app/config/plain-page';
import { Shell } from './app/layout/shell';
import { headStart } from './app/config/head-start';

loadShellConfig(headStart.config)
  .then(async (config) => {
    if (!document.querySelector('[data-configured]'))
      await (await loadChecks()).applyToPage(config);
    await bootstrapApplication(Shell, appConfig(config));
  })
  .catch(showStartFailure);
