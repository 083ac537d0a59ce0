import {
  HttpErrorResponse,
  type HttpInterceptorFn,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { of, throwError } from 'rxjs';

export const refusal = (status: number, error: object = {}) =>
  new HttpErrorResponse({ status, error });
export const pageOf = <T>(items: T[], total = items.length) => ({
  items,
  total,
  page: 1,
  pageSize: 25,
});

/** Answers requests from a table keyed as `GET /users`, which a spec may change as it goes. */
export class FakeApi {
  readonly #requests: { route: string; request: HttpRequest<unknown> }[] = [];

  constructor(readonly replies: Record<string, unknown>) {}

  readonly interceptor: HttpInterceptorFn = (request) => {
    const route = `${request.method} ${request.url.replace(/^\/api\/v1|\?.*/g, '')}`;
    this.#requests.push({ route, request });
    const body =
      this.replies[route] ?? refusal(404, { detail: `The spec has no reply to ${route}.` });
    return body instanceof HttpErrorResponse
      ? throwError(() => body)
      : of(new HttpResponse({ body }));
  };

  bodies(route: string) {
    return this.#sent(route).map(({ body }) => body as Record<string, unknown>);
  }

  queries(route: string) {
    return this.#sent(route).map(({ params }) =>
      Object.fromEntries(new URLSearchParams(params.toString())),
    );
  }

  #sent(route: string) {
    return this.#requests.filter((sent) => sent.route === route).map(({ request }) => request);
  }
}
