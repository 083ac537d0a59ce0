import { runInInjectionContext } from '@angular/core';
import type { Mount } from '@lemonmart/ui/host';
import { Federation } from '../federation';
import { type Loader, widgetNamed } from '../loader';
import { appRoutes } from './app-outlet';
import { mountApp } from './mount-app';

/** An `app` remote brings its own framework, and mounts itself in an element of the shell's page. */
export const loadApp: Loader = async (remote, manifest, shell) => {
  const federation = shell.get(Federation);
  const { mount, widgets } = await federation.importModule(manifest, remote.manifestUrl, './mount');
  if (typeof mount !== 'function') throw new Error('Its entry does not export "mount".');

  return {
    pages: appRoutes(mount as Mount),
    async showWidget(name, { element, injector, until, fail }) {
      const app = runInInjectionContext(injector, () =>
        mountApp(remote, widgetNamed<Mount>(name, widgets), element, { fail }),
      );
      until.addEventListener('abort', app.unmount);
      await app.settled;
    },
  };
};
