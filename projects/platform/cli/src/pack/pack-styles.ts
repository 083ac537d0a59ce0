import { posix } from 'node:path';
import postcss from 'postcss';
import { scopeStyles } from '../remote-build/public-api.ts';
import { CSS_URL, fileAt } from './asset-urls.ts';
import type { Bundle } from './bundle-folder.ts';

export interface PackedStyles {
  readonly css: string;
  readonly faults: readonly string[];
  readonly warnings: readonly string[];
}

/** A global stylesheet, confined to the remote, with its `url()`s leading to the remote's host. */
export function packStyles(name: string, path: string, files: Bundle['files']): PackedStyles {
  const faults: string[] = [];
  const warnings: string[] = [];
  const source = String(files.get(path)).replace(/\/\*# sourceMappingURL=.*?\*\//, '');
  const root = postcss.parse(source, { from: path, map: { prev: false } });
  root.walkAtRules('import', (rule) => {
    if (/^(url\()?["']?(https?:)?\/\//.test(rule.params)) {
      warnings.push(`${path} imports ${rule.params}, which is left out. Bundle it with the app.`);
      rule.remove();
    } else {
      faults.push(`${path} imports ${rule.params}, unchecked. Have the bundler include it.`);
    }
  });
  root.walkDecls((declaration) => {
    declaration.value = declaration.value.replaceAll(CSS_URL, (address) => {
      const file = address.startsWith('/') && fileAt(address, path, (one) => files.has(one));
      return file ? '../'.repeat(path.split(posix.sep).length - 1) + file : address;
    });
  });
  const { css } = postcss(scopeStyles(name)).process(root, { from: path, map: false });
  return { css, faults, warnings };
}
