import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import typescript from 'typescript-eslint';
import { importRules, orderRules } from '../../../../eslint.imports.js';
import { WORKSPACE } from './tools.ts';

async function faultsOf(filePath, code, cwd = WORKSPACE) {
  const parser = { files: ['**/*.ts'], languageOptions: { parser: typescript.parser } };
  const overrideConfig = [parser, ...importRules, ...orderRules];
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
