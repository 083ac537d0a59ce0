import { posix } from 'node:path';
import { SHARED } from '../../../../../module-federation.config.js';
import { SCRIPT } from './bundle-folder.ts';
import type { Bundle } from './bundle-folder.ts';
import { LOCALE_DATA } from './locale-data.ts';
import { dynamicImportsOf, parseModule, relativeUrlIn, staticImportsOf } from './syntax.ts';
import type { ParsedModule } from './syntax.ts';

/** Which scripts of a build run in the page, and what stands in the way of packing them. */
export class ModuleGraph {
  readonly modules = new Map<string, ParsedModule>();
  /** The shell's packages that they import. */
  readonly shared = new Set<string>();
  /** The scripts that the browser loads by itself: workers, and what those import. */
  readonly native = new Set<string>();
  readonly faults: string[] = [];
  readonly warnings: string[] = [];
  readonly #files: Bundle['files'];
  readonly #isApp: boolean;
  readonly #seen = new Set<string>();
  #hasComputedImport = false;

  constructor({ files, entry, before }: Bundle, isApp: boolean) {
    this.#files = files;
    this.#isApp = isApp;
    for (const { path, classic } of before) {
      if (classic) this.#seen.add(path);
      else this.#add(path);
    }
    this.#add(entry);
    this.#findWorkers();
    if (this.#hasComputedImport) this.#addTheRest();
  }

  /** A shared package's name, or the path in the build that a specifier leads to. */
  resolve(specifier: string, from: string): string {
    if (this.#files.has(`${specifier}.js`) && LOCALE_DATA.test(specifier)) return `${specifier}.js`;
    if (!/^\.{0,2}\/(?!\/)/.test(specifier)) return specifier;
    const path = specifier.replace(/[?#].*/, '');
    return posix.join(path.startsWith('/') ? '.' : posix.dirname(from), path);
  }

  importsOf(module: ParsedModule): string[] {
    return [...new Set(staticImportsOf(module).map((one) => this.resolve(one, module.path)))];
  }

  #add(path: string): void {
    if (this.#seen.has(path)) return;
    this.#seen.add(path);
    const module = this.#parse(path);
    if (module instanceof Error) {
      this.faults.push(`${path} is not an ES module: ${module.message}.`);
      return;
    }
    this.modules.set(path, module);
    for (const specifier of staticImportsOf(module)) this.#follow(specifier, path, this.faults);
    for (const specifier of dynamicImportsOf(module)) {
      // A library may import a package on a path that no browser takes.
      const report = specifier?.startsWith('.') || !this.#isApp ? this.faults : this.warnings;
      if (specifier === undefined) this.#hasComputedImport = true;
      else this.#follow(specifier, path, report);
    }
  }

  #follow(specifier: string, from: string, report: string[]): void {
    const target = this.resolve(specifier, from);
    const fault = (what: string): void =>
      void report.push(`${from} imports "${specifier}", ${what}`);
    if (/^(\w+:|\/\/)/.test(specifier)) {
      fault('which has no hash to be checked against. Have the bundler include it.');
    } else if (target === specifier && !/^\.{0,2}\//.test(specifier)) {
      if (this.#isApp) fault('and an app is given no package. Have the bundler include it.');
      else if (SHARED.includes(specifier)) this.shared.add(specifier);
      else fault(unshared(specifier));
    } else if (!this.#files.has(target)) {
      fault('which is not in the folder.');
    } else if (SCRIPT.test(target)) {
      this.#add(target);
    } else {
      fault('which is not a script. Have the bundler include it.');
    }
  }

  #findWorkers(): void {
    for (const { path, parents } of this.modules.values()) {
      for (const address of [...parents.keys()].flatMap((node) => relativeUrlIn(node) ?? [])) {
        this.native.add(this.resolve(address.replace(/^(?![./])/, './'), path));
      }
    }
    // The loop also visits what it adds.
    for (const path of this.native) {
      const module = SCRIPT.test(path) && this.#files.has(path) && this.#parse(path);
      if (!module || module instanceof Error) continue;
      for (const specifier of [...staticImportsOf(module), ...dynamicImportsOf(module)]) {
        if (specifier === undefined) continue;
        if (SHARED.includes(specifier)) {
          this.faults.push(`The worker ${path} imports "${specifier}", which only the page has.`);
        }
        this.native.add(this.resolve(specifier, path));
      }
    }
  }

  /** Any module may be the one that a computed `import()` names, as with webpack's own chunks. */
  #addTheRest(): void {
    for (const path of this.#files.keys()) {
      if (!SCRIPT.test(path) || this.#seen.has(path) || this.native.has(path)) continue;
      const module = this.#parse(path);
      if (module instanceof Error) continue;
      if (!module.program.body.some(({ type }) => type.startsWith('Export'))) continue;
      // It may as well be a worker whose address is computed.
      this.native.add(path);
      this.#add(path);
    }
  }

  #parse(path: string): ParsedModule | Error {
    try {
      return parseModule(path, String(this.#files.get(path)));
    } catch (error) {
      if (error instanceof SyntaxError) return error;
      throw error;
    }
  }
}

function unshared(specifier: string): string {
  const advice = SHARED.some((name) => specifier.startsWith(`${name}/`))
    ? '"externalDependencies" also leaves out what is below a package, so import that file by its path in node_modules, or make this an "app" remote.'
    : 'Take it out of "externalDependencies".';
  return `which the shell does not share. ${advice}`;
}
