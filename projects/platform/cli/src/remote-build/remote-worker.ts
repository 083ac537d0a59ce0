/**
 * The source of what stands in for `Worker` in a remote's code. A browser starts a worker only from
 * the page's own origin, so one on another host is started by a blob that imports it. webpack finds
 * a worker's other chunks by `location`, which would be the blob's.
 */
export const REMOTE_WORKER = `function (address, options) {
  const url = new URL(address, self.document?.baseURI ?? location.href);
  if (url.origin === self.origin || !url.protocol.startsWith('http')) {
    return new self.Worker(address, options);
  }
  const href = JSON.stringify(url.href);
  const code = options?.type === 'module'
    ? 'import ' + href
    : 'Object.defineProperty(self, "location", { value: new URL(' + href + ') }); importScripts(' + href + ')';
  const worker = new self.Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), options);
  const advice = 'From another origin, it needs "csp": { "worker-src": ["blob:"] } in the config.';
  worker.addEventListener('error', ({ message }) => message || console.error('The worker ' + href + ' did not start. ' + advice));
  return worker;
}`;
