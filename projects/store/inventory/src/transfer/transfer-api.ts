import { HttpClient, HttpErrorResponse, HttpEventType } from '@angular/common/http';
import { inject, Service } from '@angular/core';
import { filter, firstValueFrom, tap } from 'rxjs';
import type {
  DecimalMark,
  ImportEvent,
  ImportProgress,
  ImportReport,
} from '#store/contracts/catalog';
import { PRODUCTS } from '../products/product-api';

export interface ImportRequest {
  readonly contents: Blob;
  readonly dryRun: boolean;
  readonly decimal: DecimalMark | undefined;
}

@Service()
export class TransferApi {
  readonly #http = inject(HttpClient);

  export(): Promise<Blob> {
    return firstValueFrom(this.#http.get(`${PRODUCTS}/export`, { responseType: 'blob' }));
  }

  /** Rejects as any request does, whether the refusal comes first or ends the stream of events. */
  async import(
    { contents, dryRun, decimal }: ImportRequest,
    onProgress: (progress: ImportProgress) => void,
  ): Promise<ImportReport> {
    const events = this.#http.post(`${PRODUCTS}/import`, contents, {
      params: { dryRun, ...(decimal && { decimal }) },
      headers: { accept: 'application/x-ndjson', 'content-type': 'application/octet-stream' },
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
