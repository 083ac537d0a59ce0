import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './app/app-config';
import { applyToPage } from './app/config/apply-to-page';
import { loadShellConfig } from './app/config/load-shell-config';
import { showStartFailure } from './app/config/plain-page';
import { Shell } from './app/layout/shell';

loadShellConfig()
  .then(async (config) => {
    await applyToPage(config);
    await bootstrapApplication(Shell, appConfig(config));
  })
  .catch(showStartFailure);
