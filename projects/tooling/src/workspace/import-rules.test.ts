import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { importRules } from '../../../../eslint.imports.js';
import { temporaryFolder } from '../../../platform/cli/src/testing/temporary-folder.ts';
import { WORKSPACE } from './tools.ts';

async function faultsOf(filePath, code, cwd = WORKSPACE) {
  const parser = { files: ['**/*.ts'], languageOptions: { parser: typescript.parser } };
  const overrideConfig = [parser, ...importRules];
  const linter = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  const [{ messages }] = await linter.lintText(code, { filePath });
  return messages.map(({ message }) => message).join('\n');
}

describe('the linter, between projects', () => {
  it('keeps the store out of the platform', async () => {
    const faults = await faultsOf('projects/platform/ui/a.ts', `import '@lemonmart/store-ui';`);
    assert.match(faults, /platform\/ui may import platform\/auth\./);
  });
});

describe("the linter, between the shell's layers", () => {
  const inShell = (file, code) => faultsOf(`projects/platform/shell/src/app/${file}`, code);

  it('allows an import from the same layer or a lower one', async () => {
    assert.equal(await inShell('app-config.ts', `import './routing/a'; import './config/a';`), '');
    assert.equal(await inShell('drafts/a.ts', `import '../auth/a'; import 'rxjs';`), '');
  });

  it('refuses an arrow back up, however it is written', async () => {
    for (const code of [
      `import '../../remotes/a';`,
      `import type { A } from '../../layout/a';`,
      `export * from '../../app-config';`,
      `await import('../../pages/a');`,
      `import '../../../main';`,
      `import '../../testing/a';`,
    ]) {
      assert.match(await inShell('auth/flows/a.ts', code), /auth may import auth, drafts, config/);
    }
  });

  it('refuses a folder that is in no layer', async () => {
    assert.match(await inShell('misc/a.ts', ''), /"misc" is in none of the shell's layers/);
  });

  it('lets specs and their helpers import any layer', async () => {
    assert.equal(await inShell('config/a.spec.ts', `import '../layout/a';`), '');
    assert.equal(await inShell('auth/testing/a.ts', `import '../../layout/a';`), '');
  });
});

describe('the linter, on cycles', () => {
  const others = {
    'package.json': { type: 'module', imports: { '#c': './c.ts' } },
    'a.ts': '',
    'b.ts': `export * from '#c';`,
    'c.ts': `import { a } from './a'; export class C { a = a; }`,
  };
  const faultsOfA = (test, code) => faultsOf('a.ts', code, temporaryFolder(test, others));

  it('names each file of a cycle', async (test) => {
    for (const code of [
      `import { C } from './b'; new C();`,
      `import './b';`,
      `export const a = () => import('./b');`,
      `export * as b from './b';`,
      `export { C } from './b';`,
      `import { type C } from './b.ts';`,
    ]) {
      assert.equal(await faultsOfA(test, code), 'Import cycle: a.ts → b.ts → c.ts → a.ts.', code);
    }
  });

  it('allows a way back for types, with or without the keyword', async (test) => {
    for (const code of [
      `import type { C } from './b.ts'; let c: C;`,
      `import { C } from './b'; let c: C;`,
    ]) {
      assert.equal(await faultsOfA(test, code), '', code);
    }
  });

  it("follows tsconfig's paths", async () => {
    const file = 'projects/platform/ui/host/toasts.ts';
    assert.match(
      await faultsOf(file, `import '@lemonmart/ui/host';`),
      /toasts.ts → public-api.ts →/,
    );
  });
});
