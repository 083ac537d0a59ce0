/** A project's entry in angular.json, as far as it is read here. */
export interface ProjectConfig {
  readonly projectType: string;
  readonly root: string;
  readonly architect?: Readonly<Record<string, { options?: Record<string, unknown> } | undefined>>;
}

/** A remote's entry in angular.json. Its development build also runs alone, from main.ts. */
export function remoteProject(name: string, port: number): ProjectConfig {
  const root = `projects/${name}`;
  const build = {
    builder: '@angular-builders/custom-webpack:browser',
    defaultConfiguration: 'production',
    options: {
      outputPath: `dist/${name}`,
      index: '',
      main: `${root}/src/routes.ts`,
      tsConfig: `${root}/tsconfig.app.json`,
      inlineStyleLanguage: 'scss',
      assets: [{ glob: '**/*', input: `${root}/public`, output: '.' }],
      styles: [],
      progress: false,
      customWebpackConfig: { path: 'webpack.config.js' },
    },
    configurations: {
      production: { outputHashing: 'all' },
      development: {
        optimization: false,
        buildOptimizer: false,
        extractLicenses: false,
        namedChunks: true,
        sourceMap: true,
        index: `${root}/src/index.html`,
        main: `${root}/src/main.ts`,
        tsConfig: `${root}/tsconfig.serve.json`,
      },
    },
  };
  const serve = {
    builder: '@angular-builders/custom-webpack:dev-server',
    options: {
      buildTarget: `${name}:build:development`,
      port,
      // These two let a shell on another origin load the remote, with live reload.
      publicHost: `localhost:${port}`,
      headers: { 'Access-Control-Allow-Origin': '*' },
    },
  };
  const test = {
    builder: '@angular/build:karma',
    options: {
      tsConfig: `${root}/tsconfig.spec.json`,
      karmaConfig: 'karma.config.js',
      watch: false,
      progress: false,
      aot: true,
    },
  };
  const project = { projectType: 'application', root, sourceRoot: `${root}/src`, prefix: 'lm' };
  return { ...project, architect: { build, serve, test } };
}
