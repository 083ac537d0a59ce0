import {
  HttpContext,
  HttpContextToken,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describeError } from '../errors/describe-error';
import { settle } from '../testing/settle';
import { injectApi } from './api-client';

interface Json<T> {
  content: { 'application/json': T };
}
interface Loaves {
  '/loaves': {
    get: {
      parameters: { query?: { search?: string; page?: number } };
      responses: { 200: Json<string[]> };
    };
  };
  '/loaves/{id}': {
    put: {
      parameters: { path: { id: string } };
      requestBody: Json<{ name: string }>;
      responses: { 200: Json<{ version: number }> };
    };
  };
}

const TOKEN = new HttpContextToken(() => 'usual');

function setUp(baseUrl?: string) {
  const sign = (request, next) =>
    next(request.clone({ setHeaders: { authorization: request.context.get(TOKEN) } }));
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors([sign])), provideHttpClientTesting()],
  });
  const api = TestBed.runInInjectionContext(() => injectApi<Loaves>(baseUrl));
  return { api, http: TestBed.inject(HttpTestingController) };
}

describe('injectApi', () => {
  it('sends a body and a context through the interceptors, with the path escaped', async () => {
    const { api, http } = setUp();
    const context = new HttpContext().set(TOKEN, 'special');
    const answer = api.put('/loaves/{id}', {
      path: { id: 'a/b?$&' },
      body: { name: 'Rye' },
      context,
    });
    const call = http.expectOne({ method: 'PUT', url: '/api/v1/loaves/a%2Fb%3F%24%26' });
    expect(call.request.body).toEqual({ name: 'Rye' });
    expect(call.request.headers.get('authorization')).toBe('special');
    call.flush({ version: 2 });
    expect(await answer).toEqual({ version: 2 });
  });

  it('leaves an undefined parameter out of the query', () => {
    const { api, http } = setUp('https://bakery.example');
    void api.get('/loaves', { query: { search: undefined, page: 2 } });
    expect(http.match('https://bakery.example/loaves?page=2')).toHaveSize(1);
  });

  it('gives up, and cancels the call, when its time is out', async () => {
    const { api, http } = setUp();
    const error = await api.get('/loaves', { timeoutMs: 1 }).catch((error) => error);
    expect(describeError(error)).toContain('took too long');
    expect(http.expectOne('/api/v1/loaves').cancelled).toBeTrue();
  });

  it('makes a resource that waits for its request, follows it, and cancels the last', async () => {
    const { api, http } = setUp();
    const search = signal('');
    const loaves = api.resource('/loaves', () =>
      search() ? { query: { search: search() } } : undefined,
    );
    TestBed.tick();
    expect(loaves.status()).toBe('idle');

    search.set('r');
    TestBed.tick();
    const first = http.expectOne('/api/v1/loaves?search=r');
    search.set('rye');
    TestBed.tick();
    expect(first.cancelled).toBeTrue();
    const second = http.expectOne('/api/v1/loaves?search=rye');
    expect(second.request.headers.get('authorization')).toBe('usual');
    second.flush(['Rye']);
    await settle();
    expect(loaves.value()).toEqual(['Rye']);
  });
});
