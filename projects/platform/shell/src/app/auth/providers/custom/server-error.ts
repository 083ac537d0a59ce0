import { textClaim } from '#contracts/identity';
import { RefusedError, UnavailableError } from '../auth-errors';
import type { Answer } from '../call-provider';

const MESSAGE_FIELDS = [
  'detail',
  'message',
  'error_description',
  'error.message',
  'error',
  'title',
];
const LONGEST_MESSAGE = 300;

/** Why a server turned a sign-in down, in its own words where it gives any. */
export function serverError({ status, body, refused }: Answer): Error {
  if (status === 404 && Object.keys(body).length === 0) {
    return new UnavailableError('There is nothing at the address that "loginUrl" names.');
  }
  const listed = [body['message'], body['errors']]
    .flat()
    .flatMap((item) => (typeof item === 'string' ? item : (textClaim(item, 'message') ?? [])));
  const message = listed.length > 0 ? listed.join(' ') : textClaim(body, ...MESSAGE_FIELDS);
  if (message) return new RefusedError(message.slice(0, LONGEST_MESSAGE));
  if (status === 429) return new RefusedError('Too many attempts. Wait a while and try again.');
  return refused
    ? new RefusedError('The email or the password is wrong.')
    : new UnavailableError(`It answered with error ${status}.`);
}
