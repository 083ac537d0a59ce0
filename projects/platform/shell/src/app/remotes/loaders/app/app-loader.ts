import { runInInjectionContext } from '@angular/core';
import type { Mount } from '@lemonmart/ui/host';
import { Federation } from '../federation';
import { type Loader, widgetNamed } from '../loader';
import { watchAddedStyles } from './added-styles';
import { patchHistory } from './app-history';
import { appRoutes } from './app-outlet';
import { registerScripts } from './app-scripts';
import { mountApp } from './mount-app';

/** An `app` remote brings its own framework, and mounts itself in an element of the shell's page. */
export const loadApp: Loader = async (remote, manifest, shell) => {
  // Before its code runs, which may add styles and make a router at once.
  registerScripts(remote, manifest);
  watchAddedStyles();
  patchHistory();
  const federation = shell.get(Federation);
  const { mount, widgets } = await federation.importModule(manifest, remote.manifestUrl, './mount');
  if (typeof mount !== 'function') throw new Error('Its entry does not export "mount".');

  return {
    pages: appRoutes(mount as Mount),
    async showWidget(name, { element, injector, until, fail }) {
      const app = runInInjectionContext(injector, () =>
        mountApp(remote, widgetNamed<Mount>(name, widgets), element, { isPage: false, fail }),
      );
      until.addEventListener('abort', app.unmount);
      await app.settled;
    },
  };
};
