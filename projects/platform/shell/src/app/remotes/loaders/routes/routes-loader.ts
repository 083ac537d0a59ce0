import { type EnvironmentInjector, NgModuleFactory, NgModuleRef, untracked } from '@angular/core';
import type { Routes } from '@angular/router';
import { REMOTE_CONTEXT, type Widgets } from '@lemonmart/ui/host';
import { inTime } from '../../failures';
import { REMOTE } from '../../remote';
import { Federation, type Share } from '../federation';
import { type Loader, widgetNamed } from '../loader';
import { coreForRemotes, createRemoteInjector, runInitializers } from './remote-injector';

const share: Share = (name, exports) =>
  name === '@angular/core' ? coreForRemotes(exports) : exports;

/** A `routes` remote runs on the shell's Angular, under a root injector of its own. */
export const loadRoutes: Loader = async (remote, manifest, shell) => {
  const { routes, widgets } = await shell
    .get(Federation)
    .importModule(manifest, remote.manifestUrl, './routes', share);
  if (!Array.isArray(routes)) throw new Error('Its "./routes" module does not export "routes".');
  const context = [
    { provide: REMOTE, useValue: remote },
    { provide: REMOTE_CONTEXT, useValue: remote.context },
  ];
  const injector = createRemoteInjector(routes as Routes, context, shell);
  await inTime(runInitializers(injector), 'Its initializers did not finish').catch(
    (error: unknown) => {
      injector.destroy();
      throw error;
    },
  );

  return {
    pages: new RoutesIn(injector),
    async showWidget(name, { container, until, fail }) {
      const loading = Promise.resolve(widgetNamed<Widgets[string]>(name, widgets)());
      const type = await inTime(loading, `Its widget "${name}" did not load`);
      if (until.aborted) return;
      const component = container.createComponent(type, {
        environmentInjector: injector,
        onError: (error) => untracked(() => fail(error)),
      });
      until.addEventListener('abort', () => component.destroy());
    },
  };
};

/* eslint-disable @typescript-eslint/no-deprecated */
/** The router's one way to take routes with an injector that exists already, as widgets need it. */
class RoutesIn extends NgModuleFactory<unknown> {
  readonly moduleType = Object;

  constructor(private readonly injector: EnvironmentInjector) {
    super();
  }

  create(): NgModuleRef<unknown> {
    return this.injector.get<NgModuleRef<unknown>>(NgModuleRef);
  }
}
