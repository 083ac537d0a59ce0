import { dirname, relative, resolve, sep } from 'node:path';
import { noCycle } from './eslint.cycles.js';

const PROJECTS = resolve(import.meta.dirname, 'projects');
const LIBRARIES = ['platform/profile', 'platform/ui', 'platform/auth', 'platform/contracts'];

/** What each project may import. A project that is not listed is a remote. */
const MAY_IMPORT = {
  'platform/contracts': [],
  'platform/auth': [],
  'platform/angular': ['platform/auth', 'platform/host'],
  'platform/frame': ['platform/contracts'],
  'platform/ui': ['platform/auth'],
  'platform/profile': LIBRARIES,
  'platform/shell': LIBRARIES,
  'platform/admin': LIBRARIES,
  'platform/server': ['platform/contracts'],
  'platform/cli': ['platform/server', 'platform/contracts'],
  'store/contracts': ['platform/contracts'],
  'store/ui': ['store/contracts', ...LIBRARIES],
  'store/server': ['store/contracts', 'platform/server', 'platform/contracts'],
};
const REMOTE_MAY_IMPORT = ['store/ui', 'store/contracts', ...LIBRARIES];

/** All that a plug-in may take from the platform's server. */
const PLUGIN_ENTRIES = ['#server/plugin', '#server/testing'];

const SHELL = 'projects/platform/shell/src/app';

/** The shell's folders, top layer first. */
const SHELL_LAYERS = [
  ['app-config', 'routing', 'layout', 'pages', 'profile', 'status', 'widgets', 'offline'],
  ['remotes'],
  ['auth', 'drafts'],
  ['config'],
];

function projectAt(file) {
  const [group, name] = relative(PROJECTS, file).split(sep);
  return ['platform', 'store'].includes(group) ? `${group}/${name}` : group;
}

function projectNamed(specifier) {
  if (specifier.startsWith('@lemonmart/store-ui')) return 'store/ui';
  const [, store, name] = /^(?:#(store\/)?|@lemonmart\/)([\w-]+)/.exec(specifier) ?? [];
  return name && `${store ?? 'platform/'}${name}`;
}

function faultOf(file, specifier) {
  const project = projectAt(file);
  if (specifier.startsWith('.')) {
    const target = projectAt(resolve(dirname(file), specifier));
    // Outside `projects` there is only the package's own manifest and config.
    if (target === project || target === '..') return undefined;
    return "Import another project by its public name, not by its files' paths.";
  }
  if (specifier.startsWith('oidc-client-ts') && project !== 'platform/shell') {
    return 'Only the shell signs in.';
  }
  if (project.endsWith('/contracts') && /^(@angular\/|rxjs|fastify|kysely)/.test(specifier)) {
    return 'Contracts use no framework.';
  }
  const target = projectNamed(specifier);
  if (!target || target === project) return undefined;
  const allowed = MAY_IMPORT[project] ?? REMOTE_MAY_IMPORT;
  if (!allowed.includes(target)) {
    return `Imports go one way: ${project} may import ${allowed.join(', ') || 'no other project'}.`;
  }
  const isPlugin = project === 'store/server' && target === 'platform/server';
  return isPlugin && !PLUGIN_ENTRIES.includes(specifier)
    ? 'A plug-in reaches the server through #server/plugin.'
    : undefined;
}

function shellFolderOf(file) {
  return relative(resolve(import.meta.dirname, SHELL), file)
    .split(sep)[0]
    .replace(/\.ts$/, '');
}

function layerOf(file) {
  return SHELL_LAYERS.findIndex((folders) => folders.includes(shellFolderOf(file)));
}

function layerFaultOf(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const layer = layerOf(file);
  if (layerOf(resolve(dirname(file), specifier)) >= layer) return undefined;
  const allowed = SHELL_LAYERS.slice(layer).flat().join(', ');
  return `Imports point down the shell's layers: ${shellFolderOf(file)} may import ${allowed}.`;
}

/** Reports each import, of types too, with which `check` finds fault. */
function eachImport(context, check) {
  return {
    'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration'({
      source,
    }) {
      const message = typeof source?.value === 'string' && check(context.filename, source.value);
      if (message) context.report({ node: source, message });
    },
  };
}

const rules = {
  'one-way': { create: (context) => eachImport(context, faultOf) },
  'no-cycle': noCycle,
  'shell-layers': {
    create(context) {
      if (layerOf(context.filename) >= 0) return eachImport(context, layerFaultOf);
      const message = `"${shellFolderOf(context.filename)}" is in none of the shell's layers. Add it to one in eslint.imports.js.`;
      return { Program: () => context.report({ loc: { line: 1, column: 0 }, message }) };
    },
  },
};

export const importRules = [
  { plugins: { imports: { rules } } },
  {
    files: ['projects/*/**/*.{js,ts}'],
    ignores: ['projects/{e2e,tooling}/**'],
    rules: { 'imports/one-way': 'error' },
  },
  { files: ['**/*.{js,ts}'], rules: { 'imports/no-cycle': 'error' } },
  {
    files: [`${SHELL}/**/*.ts`],
    ignores: ['**/*.spec.ts', '**/testing/**'],
    rules: { 'imports/shell-layers': 'error' },
  },
];
