// The published rules for cycles take every import without the `type` keyword for one that runs.
// Angular's projects leave the keyword out, so this rule asks the compiler what remains.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile(resolve(import.meta.dirname, 'tsconfig.json'), ts.sys.readFile).config,
  { ...ts.sys, readDirectory: () => [] },
  import.meta.dirname,
);
const resolutions = ts.createModuleResolutionCache(import.meta.dirname, (name) => name, options);
const importsByFile = new Map();

/**
 * The workspace's files that this one runs, by their specifiers. An `import()` counts too: lazy
 * code that imports its own loader is a cycle that waits for someone to make the import static.
 */
function importsOf(file, text = readFileSync(file, 'utf8')) {
  const imports = new Map();
  for (const specifier of specifiersLeftIn(file, text)) {
    const found = ts.resolveModuleName(specifier, file, options, ts.sys, resolutions);
    const target = found.resolvedModule?.resolvedFileName;
    if (target && !/\/node_modules\/|\.(json|d\.ts)$/.test(target))
      imports.set(specifier, resolve(target));
  }
  importsByFile.set(file, imports);
  return imports;
}

function specifiersLeftIn(fileName, text) {
  const { outputText } = ts.transpileModule(text, {
    fileName,
    compilerOptions: {
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      // Node, for which imports name their extension, runs `import { type A }` too.
      verbatimModuleSyntax: /from '\.[^']*\.ts'/.test(text),
    },
  });
  const specifiers = [];
  const visit = (node) => {
    const isLazy = node.expression?.kind === ts.SyntaxKind.ImportKeyword;
    const specifier = isLazy ? node.arguments[0] : node.moduleSpecifier;
    if (specifier && ts.isStringLiteral(specifier)) specifiers.push(specifier.text);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile('output.js', outputText, ts.ScriptTarget.ESNext));
  return specifiers;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of (importsByFile.get(file) ?? importsOf(file)).values()) {
      if (!chains.has(next)) chains.set(next, [...chain, next]);
    }
  }
  return undefined;
}

export const noCycle = {
  create({ filename, sourceCode, report }) {
    const imports = importsOf(filename, sourceCode.text);
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({
        source,
      }) {
        const target = imports.get(source?.value);
        const chain = target && chainBetween(target, filename);
        if (!chain) return;
        const files = [filename, ...chain].map((file) => relative(dirname(filename), file));
        report({ node: source, message: `Import cycle: ${files.join(' → ')}.` });
      },
    };
  },
};
