// Federation as its schematic sets it up: every dependency of the app shared, with all its entry points.
import federation from '@angular-architects/module-federation/webpack.js';

const ANGULAR = ['core', 'common', 'forms', 'platform-browser', 'router', 'material', 'cdk'];
const DEPENDENCIES = [...ANGULAR.map((name) => `@angular/${name}`), 'rxjs', 'oidc-client-ts'];

export default function configure(config, _options, { project }) {
  const singleton = () => ({ singleton: true, strictVersion: true, requiredVersion: '*' });
  const { output, optimization, resolve, experiments, plugins } =
    federation.withModuleFederationPlugin({
      ...(project !== 'shell' && {
        name: project,
        exposes: { './routes': `./projects/store/${project}/src/routes.ts` },
      }),
      // What shareAll() makes of a package.json with just these dependencies.
      shared: federation.share(Object.fromEntries(DEPENDENCIES.map((name) => [name, singleton()]))),
      sharedMappings: ['@lemonmart/auth', '@lemonmart/ui/host'],
    });
  Object.assign(config.output, output);
  Object.assign(config.optimization, optimization);
  Object.assign(config.experiments, experiments);
  Object.assign(config.resolve, resolve, { extensionAlias: { '.js': ['.js', '.ts'] } });
  config.module.rules.push({
    test: /projects[\\/].*public-api\.ts$|contracts[\\/]src/,
    sideEffects: false,
  });
  config.plugins.push(...plugins);
  return config;
}
