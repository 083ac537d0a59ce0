import type { Manifest } from '#contracts/manifest';
import type { Loader } from './loader';
import { loadRoutes } from './routes/routes-loader';

/** The only place in the shell that chooses by a remote's kind. */
export async function loaderFor(kind: Manifest['kind'] = 'routes'): Promise<Loader> {
  switch (kind) {
    case 'routes':
      return loadRoutes;
    case 'app':
      return (await import('./app/app-loader')).loadApp;
    case 'frame':
      return (await import(/* webpackChunkName: "frame" */ './frame/frame-loader')).loadFrame;
  }
}
