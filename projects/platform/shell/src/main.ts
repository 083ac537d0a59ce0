import { bootstrapApplication } from '@angular/platform-browser';
import { appConfig } from './app/app-config';
import { loadShellConfig } from './app/config/load-shell-config';
import { showStartFailure } from './app/config/show-start-failure';
import { Shell } from './app/layout/shell';

loadShellConfig()
  .then((config) => bootstrapApplication(Shell, appConfig(config)))
  .catch(showStartFailure);
