import {
  HttpClient,
  type HttpContext,
  httpResource,
  type HttpResourceRef,
  type HttpResourceRequest,
} from '@angular/common/http';
import { inject, Injector } from '@angular/core';
import type {
  FilterKeys,
  HttpMethod,
  OkStatus,
  PathsWithMethod,
  ResponseContent,
  ResponseObjectMap,
} from 'openapi-typescript-helpers';
import { firstValueFrom, type Observable, timeout } from 'rxjs';

/** The paths of an API that take a method. */
export type ApiPath<Paths extends object, Method extends HttpMethod> = string &
  PathsWithMethod<Paths, Method>;

/** The JSON that a route answers with when it succeeds. */
export type ApiAnswer<Paths, Method extends HttpMethod, Path> = JsonOf<
  FilterKeys<ResponseObjectMap<Operation<Paths, Method, Path>>, OkStatus>
>;

/** A route's `path` parameters, `query` and `body`, each required only if the route says so. */
export type ApiRequest<Paths, Method extends HttpMethod, Path> = ParametersOf<
  Operation<Paths, Method, Path>
> &
  BodyOf<Operation<Paths, Method, Path>> & { readonly context?: HttpContext };

type Operation<Paths, Method, Path> = FilterKeys<FilterKeys<Paths, Path>, Method>;
type JsonOf<Message> = Message extends { content: { 'application/json': infer Json } }
  ? Json
  : unknown;
type ParametersOf<Route> = Route extends { parameters: infer All }
  ? Pick<All, keyof All & ('path' | 'query')>
  : never;
type BodyOf<Route> = Route extends { requestBody: infer Body }
  ? { body: FilterKeys<ResponseContent<Body>, 'application/json'> }
  : { body?: OptionalBody<NonNullable<FilterKeys<Route, 'requestBody'>>> };
type OptionalBody<Body> = [Body] extends [never] ? never : JsonOf<Body>;

/** The last argument of a call, which may be left out when the route needs nothing. */
type Last<Request, Argument> = object extends Request ? [request?: Argument] : [request: Argument];
type Call<Paths, Method extends HttpMethod, Path> = Last<
  ApiRequest<Paths, Method, Path>,
  ApiRequest<Paths, Method, Path> & { readonly timeoutMs?: number }
>;

/** TypeScript lets a function return members that nobody asked for, a misspelt one included. */
type Only<Given, Known> = {
  [Name in keyof Given]: Name extends keyof Known
    ? Name extends 'path' | 'query'
      ? Only<Given[Name], NonNullable<Known[Name]>>
      : Given[Name]
    : never;
};

/** A call to any route, after its types have been checked. */
export interface UntypedRequest {
  readonly method: HttpMethod;
  /** With `{name}` for each member of `path`. */
  readonly route: string;
  readonly path?: Readonly<Record<string, string | number>>;
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly body?: unknown;
  readonly responseType?: 'blob';
  readonly context?: HttpContext;
  readonly timeoutMs?: number;
}

export interface ApiAddress {
  readonly url: string;
  readonly params: Record<string, string | number | boolean>;
}

/** Calls an API through `HttpClient`. `Paths` is what openapi-typescript makes of its document. */
export class ApiClient<Paths extends object> {
  readonly #http = inject(HttpClient);
  readonly #injector = inject(Injector);
  readonly #baseUrl: string;

  constructor(baseUrl = '/api/v1') {
    this.#baseUrl = baseUrl;
  }

  get<Path extends ApiPath<Paths, 'get'>>(
    path: Path,
    ...request: Call<Paths, 'get', Path>
  ): Promise<ApiAnswer<Paths, 'get', Path>> {
    return firstValueFrom(this.request('get', path, ...request));
  }

  post<Path extends ApiPath<Paths, 'post'>>(
    path: Path,
    ...request: Call<Paths, 'post', Path>
  ): Promise<ApiAnswer<Paths, 'post', Path>> {
    return firstValueFrom(this.request('post', path, ...request));
  }

  put<Path extends ApiPath<Paths, 'put'>>(
    path: Path,
    ...request: Call<Paths, 'put', Path>
  ): Promise<ApiAnswer<Paths, 'put', Path>> {
    return firstValueFrom(this.request('put', path, ...request));
  }

  delete<Path extends ApiPath<Paths, 'delete'>>(
    path: Path,
    ...request: Call<Paths, 'delete', Path>
  ): Promise<ApiAnswer<Paths, 'delete', Path>> {
    return firstValueFrom(this.request('delete', path, ...request));
  }

  /** A call with any method. Unsubscribing cancels it. */
  request<Method extends HttpMethod, Path extends ApiPath<Paths, Method>>(
    method: Method,
    path: Path,
    ...[request]: Call<Paths, Method, Path>
  ): Observable<ApiAnswer<Paths, Method, Path>> {
    return this.send({ ...(request as object), method, route: path });
  }

  /** Fetches a file, for `saveFile`. */
  download<Path extends ApiPath<Paths, 'get'>>(
    path: Path,
    ...[request]: Call<Paths, 'get', Path>
  ): Promise<Blob> {
    return firstValueFrom(
      this.send({ ...(request as object), method: 'get', route: path, responseType: 'blob' }),
    );
  }

  /**
   * An `httpResource`. When a signal that `request` reads changes, it cancels the call under way
   * and makes another. It is idle while `request` returns undefined.
   */
  resource<Path extends ApiPath<Paths, 'get'>, Given extends ApiRequest<Paths, 'get', Path>>(
    path: Path,
    ...[request]: Last<
      ApiRequest<Paths, 'get', Path>,
      () => (Given & NoInfer<Only<Given, ApiRequest<Paths, 'get', Path>>>) | undefined
    >
  ): HttpResourceRef<ApiAnswer<Paths, 'get', Path> | undefined> {
    const toRequest = (): HttpResourceRequest | undefined => {
      const given: Partial<UntypedRequest> | undefined = request ? request() : {};
      return given && { ...addressOf(this.#baseUrl + path, given), context: given.context };
    };
    return httpResource(toRequest, { injector: this.#injector });
  }

  /** A route's address and query, for a call that needs more of `HttpClient`, such as progress. */
  locate<Method extends HttpMethod, Path extends ApiPath<Paths, Method>>(
    _method: Method,
    path: Path,
    parameters: ParametersOf<Operation<Paths, Method, Path>>,
  ): ApiAddress {
    return addressOf(this.#baseUrl + path, parameters);
  }

  /** Every call but a resource's passes here, so that a subclass can add to all of them. */
  protected send<Answer>(request: UntypedRequest): Observable<Answer> {
    const { method, route, body, responseType, context, timeoutMs } = request;
    const { url, params } = addressOf(this.#baseUrl + route, request);
    const answer = this.#http.request(method, url, { params, body, responseType, context });
    return (timeoutMs ? answer.pipe(timeout(timeoutMs)) : answer) as Observable<Answer>;
  }
}

/**
 * A client whose paths, parameters, bodies and answers are checked against the API's types.
 * @param baseUrl `/api/v1` unless given.
 */
export function injectApi<Paths extends object>(baseUrl?: string): ApiClient<Paths> {
  return new ApiClient(baseUrl);
}

function addressOf(
  pattern: string,
  { path = {}, query = {} }: Partial<UntypedRequest>,
): ApiAddress {
  const url = pattern.replace(/\{(.+?)\}/g, (_, name: string) =>
    encodeURIComponent(path[name] ?? ''),
  );
  const given = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value] as const],
  );
  return { url, params: Object.fromEntries(given) };
}
