// The entry of a packed remote. It runs the classic scripts that `remote pack` made as the browser
// would have run the modules. BUILD and REMOTE_WORKER are filled in when the remote is packed.
/* global document, BUILD, REMOTE_WORKER */
(() => {
  const TIMEOUT_MS = 8000;
  const { before, entry, scripts, shared } = BUILD;
  const { deliver, prepare, src } = document.currentScript;
  const root = new URL('.', src);
  /** By the path that the bundler gave it, or by the name of a shared package. */
  const modules = new Map();
  const fetches = new Map();
  const failures = new Set();

  function runScript(path) {
    const request = new URL(scripts[path].file, root).href;
    const script = Object.assign(document.createElement('script'), { src: request });
    let timer;
    return new Promise((resolve, reject) => {
      const fail = (type) => {
        const error = new Error(`Loading ${request} failed (${type}).`);
        reject(Object.assign(error, { name: 'ChunkLoadError', request, type }));
      };
      prepare(script);
      // At the same address, the browser would reuse the bad answer.
      if (failures.has(path)) script.src = `${request}?retry=${Date.now()}`;
      script.define = resolve;
      script.onload = () => (scripts[path].classic ? resolve() : fail('missing'));
      script.onerror = () => fail('error');
      timer = setTimeout(fail, TIMEOUT_MS, 'timeout');
      document.head.append(script);
    }).finally(() => {
      clearTimeout(timer);
      script.remove();
    });
  }

  /** Fetches a module and takes its exports. A failure is not remembered. */
  function declare(path) {
    const start = async () => {
      const body = (await runScript(path))?.(contextOf(path));
      const { exports = {}, stars = [] } = (await body?.next())?.value ?? {};
      modules.set(path, { ...scripts[path], body, exports, stars });
    };
    const forget = (error) => {
      fetches.delete(path);
      failures.add(path);
      throw error;
    };
    if (!fetches.has(path)) fetches.set(path, start().catch(forget));
    return fetches.get(path);
  }

  function contextOf(path) {
    const url = new URL(path, root).href;
    const resolve = (address) => new URL(String(address).replace(/^\/(?!\/)/, root), url).href;
    return {
      meta: { url, resolve },
      Worker: REMOTE_WORKER,
      asset: (file) => new URL(file, root).href,
      bind: (from, names) => names.map((name) => bind(from, name, path)),
      async import(address) {
        if (shared.includes(address)) return namespaceOf(address);
        const wanted = decodeURI(
          resolve(address)
            .replace(/[?#].*/, '')
            .replace(root, ''),
        );
        if (Object.hasOwn(scripts, wanted)) return load(wanted);
        throw new TypeError(`${path} imports "${address}", which is not a module of this remote.`);
      },
    };
  }

  function bind(from, name, importer) {
    const getter = name === null ? () => namespaceOf(from) : gettersOf(from)[name];
    if (getter) return getter;
    throw new SyntaxError(`${importer} imports "${name}", which ${from} does not export.`);
  }

  function gettersOf(path, seen = new Set()) {
    const module = modules.get(path);
    if (module.stars.length === 0) return module.exports;
    const inherited = module.stars
      .filter((star) => !seen.has(star) && seen.add(star))
      .flatMap((star) => Object.entries(gettersOf(star, seen)))
      .filter(([name]) => name !== 'default');
    return { ...Object.fromEntries(inherited), ...module.exports };
  }

  function namespaceOf(path) {
    const describe = ([name, get]) => [name, { get, enumerable: true }];
    return (modules.get(path).namespace ??= Object.create(null, {
      ...Object.fromEntries(Object.entries(gettersOf(path)).map(describe)),
      [Symbol.toStringTag]: { value: 'Module' },
    }));
  }

  /** Runs a module after its imports. It returns a promise only while a top-level await lasts. */
  function evaluate(path) {
    const module = modules.get(path);
    if ('error' in module) throw module.error;
    // In a cycle, the module that is still on its way down has nothing to wait for yet.
    if (module.started) return module.pending;
    module.started = true;
    const remember = (error) => {
      throw (module.error = error);
    };
    const run = () => {
      const step = module.body?.next();
      return step?.then && step;
    };
    try {
      const waits = module.imports.map(evaluate).filter(Boolean);
      const running = waits.length > 0 ? Promise.all(waits).then(run) : run();
      return (module.pending = running?.then(() => void delete module.pending, remember));
    } catch (error) {
      return remember(error);
    }
  }

  /** A module's own path and those of all that it imports, directly or not. */
  function graphOf(path) {
    const paths = new Set([path]);
    for (const one of paths) scripts[one]?.imports.forEach((other) => paths.add(other));
    return [...paths].filter((one) => !shared.includes(one));
  }

  async function load(path) {
    const graph = graphOf(path);
    await Promise.all(graph.map(declare));
    const link = async (module) => module.body?.next();
    await Promise.all(graph.map((one) => (modules.get(one).linked ??= link(modules.get(one)))));
    await evaluate(path);
    return namespaceOf(path);
  }

  async function share(name, scope) {
    const values = (await Object.values(scope[name])[0].get())();
    const getters = Object.keys(values).map((key) => [key, () => values[key]]);
    modules.set(name, { started: true, stars: [], exports: Object.fromEntries(getters) });
  }

  deliver({
    init: (scope) => Promise.all(shared.map((name) => share(name, scope))),
    async get() {
      // Angular keeps a build's locale in this global, where another remote may have left its own.
      delete globalThis.$localize?.locale;
      for (const path of before) await load(path);
      const namespace = await load(entry);
      return () => namespace;
    },
  });
})();
