import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import ts from 'typescript';
import { toJson } from '../../../platform/cli/src/scaffold/templates.ts';
import { WORKSPACE } from '../workspace/tools.ts';
import { packageIn } from './package-json.ts';

/** One file with no imports, which is all of the package. */
export const FRAME_CLIENT = 'projects/platform/frame/src/client.ts';

/** The typed client of a framed app, whatever its framework. */
export async function buildFrameClient(folder: string): Promise<void> {
  const source = await readFile(join(WORKSPACE, FRAME_CLIENT), 'utf8');
  const compilerOptions = { target: ts.ScriptTarget.ES2020, module: ts.ModuleKind.ES2020 };
  const manifest = {
    name: '@lemonmart/frame',
    version: '1.0.0',
    description: 'Gives a framed app the user, settings, toasts and events of a LemonMart portal',
    license: packageIn('.').license,
    type: 'module',
    sideEffects: false,
    // For the bundlers and compilers that do not read `exports`.
    main: 'index.js',
    types: 'index.d.ts',
    exports: './index.js',
  };
  await mkdir(folder, { recursive: true });
  for (const [name, text] of Object.entries({
    'index.js': ts.transpileModule(source, { compilerOptions }).outputText,
    'index.d.ts': ts.transpileDeclaration(source, { compilerOptions }).outputText,
    'package.json': toJson(manifest),
  })) {
    await writeFile(join(folder, name), text);
  }
}
