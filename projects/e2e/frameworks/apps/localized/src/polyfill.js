Object.assign(globalThis, { polyfillOfRemote: 'ran' });
