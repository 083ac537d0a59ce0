import {
  afterNextRender,
  Component,
  computed,
  ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { RouterLink } from '@angular/router';
import { Store } from '@lemonmart/store-ui';
import { describeError, Notice, PageHeader, problemOf, saveFile, Toasts } from '@lemonmart/ui';
import { IMPORT_LIMITS } from '#store/contracts/catalog';
import type {
  FileReading,
  ImportChoices,
  ImportProgress,
  ImportQuestion,
  ImportReport,
} from '#store/contracts/catalog';
import { isSetUp } from '#store/contracts/settings';
import { ImportMapping } from './import-mapping';
import { ImportPreview } from './import-preview';
import { ImportResult } from './import-result';
import { TransferApi } from './transfer-api';

type Stage =
  | { readonly kind: 'working'; readonly progress?: ImportProgress }
  | { readonly kind: 'done'; readonly report: ImportReport }
  | { readonly kind: 'failed'; readonly message: string; readonly canRetry: boolean };

const UNCERTAIN =
  'The connection was lost, so the import may or may not have been saved. Check the file again to see what is left to do.';

/** Checks a file, shows what it would change, and imports it when told to. */
@Component({
  selector: 'lm-import-page',
  imports: [ImportMapping, ImportPreview, ImportResult, MatButton, Notice, PageHeader, RouterLink],
  templateUrl: './import-page.html',
  styleUrls: ['../../../../platform/ui/styles/panel.css', './import-page.css'],
})
export class ImportPage {
  readonly #api = inject(TransferApi);
  readonly #store = inject(Store);
  readonly #toasts = inject(Toasts);
  readonly #injector = inject(Injector);
  private readonly heading = viewChild<ElementRef<HTMLElement>>('heading');
  #contents = new Blob();
  /** The choices that the last check was made with. */
  readonly #checked = signal<ImportChoices>({});

  protected readonly isSetUp = computed(() => isSetUp(this.#store.settings()));
  protected readonly fileName = signal('');
  protected readonly stage = signal<Stage | undefined>(undefined);
  protected readonly choices = signal<ImportChoices>({});
  /** It outlasts a failed check, so that the choice that caused it can be taken back. */
  protected readonly reading = signal<FileReading | undefined>(undefined);
  protected readonly isOutdated = computed(() => this.choices() !== this.#checked());
  protected readonly preview = computed(() => {
    const stage = this.stage();
    return stage?.kind === 'done' && !stage.report.applied ? stage.report : undefined;
  });
  protected readonly exporting = signal(false);

  protected async choose(file: File | undefined): Promise<void> {
    if (!file || this.stage()?.kind === 'working') return;
    this.fileName.set(file.name);
    this.reading.set(undefined);
    if (file.size > IMPORT_LIMITS.bytes) {
      this.#refuse('The file is over 50 MB. Split it into smaller files.');
      return;
    }
    this.#show({ kind: 'working' });
    try {
      // A copy, so that what is imported is what was previewed, even if the file is saved again.
      this.#contents = new Blob([await file.arrayBuffer()]);
    } catch {
      this.#refuse('The file cannot be opened. Close it in other programs, and choose it again.');
      return;
    }
    this.choices.set({});
    await this.#upload(true);
  }

  protected async checkWith(choices: ImportChoices): Promise<void> {
    this.choices.update((earlier) => ({ ...earlier, ...choices }));
    await this.send(true);
  }

  /** A button outlives its click by a frame. A second import would report that nothing changed. */
  protected async send(dryRun: boolean): Promise<void> {
    if (this.stage()?.kind !== 'working') await this.#upload(dryRun);
  }

  async #upload(dryRun: boolean): Promise<void> {
    this.#show({ kind: 'working' });
    this.#checked.set(this.choices());
    try {
      const request = { contents: this.#contents, dryRun, choices: this.choices() };
      const report = await this.#api.import(request, (progress) =>
        this.stage.set({ kind: 'working', progress }),
      );
      this.stage.set({ kind: 'done', report });
      this.reading.set(report.applied ? undefined : report.reading);
      // A toast, since a long import may end while the user is on another screen.
      if (report.applied) this.#toasts.show(`${this.fileName()} was imported.`);
    } catch (error) {
      const problem = problemOf(error);
      const status = problem?.status ?? 0;
      const { choose, reading } = (problem ?? {}) as Partial<ImportQuestion>;
      if (reading) this.reading.set(reading);
      // What is suggested counts as the answer if the user checks again without changing it.
      if (choose === 'sheet' || choose === 'encoding') {
        this.choices.update((choices) => ({ ...choices, [choose]: reading?.[choose] }));
      }
      const message =
        !dryRun && [0, 200, 502, 504].includes(status) ? UNCERTAIN : describeError(error);
      this.stage.set({ kind: 'failed', message, canRetry: status !== 413 && status !== 422 });
    }
  }

  protected async saveBadRows(): Promise<void> {
    try {
      const rows = await this.#api.badRows(this.#contents, this.#checked());
      saveFile(rows, `${this.fileName().replace(/\.\w+$/, '')}-to-correct.csv`);
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
  }

  protected async export(): Promise<void> {
    if (this.exporting()) return;
    this.exporting.set(true);
    try {
      saveFile(await this.#api.export(), `products-${this.#store.today()}.csv`);
    } catch (error) {
      this.#toasts.show(describeError(error), { kind: 'error' });
    }
    this.exporting.set(false);
  }

  #refuse(message: string): void {
    this.#show({ kind: 'failed', message, canRetry: false });
  }

  /** The button that was pressed goes with the old stage, so the focus moves to the heading. */
  #show(stage: Stage): void {
    this.stage.set(stage);
    afterNextRender(() => this.heading()?.nativeElement.focus(), { injector: this.#injector });
  }
}
