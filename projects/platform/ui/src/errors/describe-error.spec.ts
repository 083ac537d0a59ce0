import { HttpErrorResponse } from '@angular/common/http';
import { TimeoutError } from 'rxjs';
import { describeError } from './describe-error';
import { problemOf } from './problem';

const reply = (status: number, error: unknown = null) => new HttpErrorResponse({ status, error });

describe('describeError', () => {
  it("prefers the server's own sentence", () => {
    expect(describeError(reply(409, { detail: 'That SKU is taken.' }))).toBe('That SKU is taken.');
  });

  it('finds the reply inside the error of a resource', () => {
    expect(describeError(new Error('Wrapped', { cause: reply(403) }))).toContain('permission');
  });

  for (const [what, error, words] of [
    ['no connection', reply(0, new TypeError('Failed to fetch')), 'cannot be reached'],
    ['a refused token', reply(401, { detail: '"exp" claim check failed' }), 'Sign in again'],
    [
      'a sign-in that is not accepted',
      reply(401, { code: 'token-refused', detail: 'Not accepted.' }),
      'Not accepted',
    ],
    ["a proxy's page", reply(502, '<html>Bad Gateway</html>'), 'not available'],
    ['HTML in place of JSON', reply(200, { error: new SyntaxError() }), 'could not be read'],
    ['a detail that is not text', reply(418, { detail: { a: 1 } }), 'error 418'],
    ['a time-out', new TimeoutError(), 'too long'],
    ['a bug', new TypeError('x is undefined'), 'Something went wrong'],
  ] as const) {
    it(`has a plain sentence for ${what}`, () => {
      expect(describeError(error)).toContain(words);
    });
  }
});

describe('problemOf', () => {
  it('keeps extension members, and drops field errors that are malformed', () => {
    const errors = [{ field: 'name', message: 'Too long.' }, null, { field: 1 }];
    const problem = problemOf(reply(409, { code: 'conflict', current: { id: 7 }, errors }));
    expect(problem?.code).toBe('conflict');
    expect(problem?.['current']).toEqual({ id: 7 });
    expect(problem?.errors).toEqual([{ field: 'name', message: 'Too long.' }]);
  });
});
