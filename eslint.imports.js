import { dirname, relative, resolve, sep } from 'node:path';

const PROJECTS = resolve(import.meta.dirname, 'projects');
const LIBRARIES = ['platform/profile', 'platform/ui', 'platform/auth', 'platform/contracts'];

/** What each project may import. A project that is not listed is a remote. */
const MAY_IMPORT = {
  'platform/contracts': [],
  'platform/auth': [],
  'platform/angular': ['platform/auth', 'platform/host'],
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

const oneWay = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, TSImportType, ExportAllDeclaration, ExportNamedDeclaration'({
      source,
    }) {
      const message = typeof source?.value === 'string' && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    },
  }),
};

export const importRules = {
  files: ['projects/*/**/*.{js,ts}'],
  ignores: ['projects/{e2e,tooling}/**'],
  plugins: { imports: { rules: { 'one-way': oneWay } } },
  rules: { 'imports/one-way': 'error' },
};
