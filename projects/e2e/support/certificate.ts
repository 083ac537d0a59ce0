import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Writes a self-signed certificate for a host's name, which may be a wildcard. Returns its files. */
export function makeCertificate(folder: string, name: string) {
  const [pem, key] = ['pem', 'key'].map((end) =>
    join(folder, `${name.replace('*', 'wildcard')}.${end}`),
  );
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2'.split(' ');
  const names = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=DNS:${name}`];
  execFileSync('openssl', [...request, ...names, '-out', pem, '-keyout', key], { stdio: 'pipe' });
  return { pem, key };
}
