import { HttpClient, HttpErrorResponse, HttpEventType } from '@angular/common/http';
import { inject, Service } from '@angular/core';
import { injectApi } from '@lemonmart/ui';
import { filter, firstValueFrom, tap } from 'rxjs';
import type { StoreApi } from '#store/contracts/api';
import type {
  ImportChoices,
  ImportEvent,
  ImportProgress,
  ImportReport,
} from '#store/contracts/catalog';

export interface ImportRequest {
  readonly contents: Blob;
  readonly dryRun: boolean;
  readonly choices: ImportChoices;
}

const FILE_TYPE = { 'content-type': 'application/octet-stream' };

@Service()
export class TransferApi {
  readonly #http = inject(HttpClient);
  readonly #api = injectApi<StoreApi>();

  export(): Promise<Blob> {
    return this.#api.download('/products/export', { query: { spreadsheet: 'true' } });
  }

  /** A CSV file of the rows that have errors, with the reasons. */
  badRows(contents: Blob, choices: ImportChoices): Promise<Blob> {
    const { url, params } = this.#api.locate('post', '/products/import/bad-rows', {
      query: { ...choices, spreadsheet: 'true' },
    });
    return firstValueFrom(
      this.#http.post(url, contents, { params, headers: FILE_TYPE, responseType: 'blob' }),
    );
  }

  /** Rejects as any request does, whether the refusal comes first or ends the stream of events. */
  async import(
    { contents, dryRun, choices }: ImportRequest,
    onProgress: (progress: ImportProgress) => void,
  ): Promise<ImportReport> {
    const { url, params } = this.#api.locate('post', '/products/import', {
      query: { ...choices, dryRun: dryRun ? 'true' : 'false' },
    });
    const events = this.#http.post(url, contents, {
      params,
      headers: { accept: 'application/x-ndjson', ...FILE_TYPE },
      responseType: 'text',
      observe: 'events',
      reportDownloadProgress: true,
    });
    const { body } = await firstValueFrom(
      events.pipe(
        tap((event) => {
          if (event.type !== HttpEventType.DownloadProgress) return;
          const last = lastEvent(event.partialText);
          if (last && 'progress' in last) onProgress(last.progress);
        }),
        filter((event) => event.type === HttpEventType.Response),
      ),
    ).catch(withParsedProblem);

    const last = lastEvent(body);
    if (last && 'report' in last) return last.report;
    const problem = last && 'problem' in last ? last.problem : undefined;
    throw failure(problem?.status ?? 0, problem);
  }
}

/** The last whole line of what has arrived. */
function lastEvent(text: string | null | undefined): ImportEvent | undefined {
  const line = text?.split('\n').at(-2);
  return line ? (JSON.parse(line) as ImportEvent) : undefined;
}

/** A reply that is asked for as text has its problem document as text too. */
function withParsedProblem(error: unknown): never {
  if (error instanceof HttpErrorResponse && error.headers.get('content-type')?.includes('json')) {
    throw failure(error.status, JSON.parse(String(error.error)));
  }
  throw error;
}

/** An error that `describeError` reads as it reads a failed request. */
function failure(status: number, problem: unknown): Error {
  return new Error('The import failed.', {
    cause: new HttpErrorResponse({ status, error: problem }),
  });
}
