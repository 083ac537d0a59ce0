import { HttpContext, HttpContextToken } from '@angular/common/http';

/** The request carries no token, even to the API, and a 401 to it starts no renewal. */
export const ANONYMOUS = new HttpContextToken<boolean>(() => false);

/** If the sign-in has ended, the request fails and the user is not asked to sign in again. */
export const FAIL_QUIETLY = new HttpContextToken<boolean>(() => false);

/** `http.get(url, { context: anonymous() })` */
export function anonymous(context: HttpContext = new HttpContext()): HttpContext {
  return context.set(ANONYMOUS, true);
}

/** `http.get(url, { context: failQuietly() })`, for polling and other work in the background. */
export function failQuietly(context: HttpContext = new HttpContext()): HttpContext {
  return context.set(FAIL_QUIETLY, true);
}
