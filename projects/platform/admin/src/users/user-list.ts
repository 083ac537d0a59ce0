import {
  afterNextRender,
  Component,
  computed,
  type ElementRef,
  inject,
  Injector,
  signal,
  viewChild,
} from '@angular/core';
import { MatButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { MatSort, MatSortHeader } from '@angular/material/sort';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { IfCan } from '@lemonmart/auth';
import { Avatar, roleNames } from '@lemonmart/profile';
import {
  type Choice,
  ChoiceFilter,
  injectApi,
  listState,
  Loaded,
  PageHeader,
  Pager,
  SearchField,
} from '@lemonmart/ui';
import type { PlatformApi } from '#contracts/api';
import { LocalTime } from '../local-time';
import { UserDirectory } from './user-directory';

const STATUSES = [
  { id: 'active', name: 'Active' },
  { id: 'inactive', name: 'Deactivated' },
] as const;

/** Everyone who can sign in, with the chosen one's card beside the table. */
@Component({
  selector: 'lm-user-list',
  imports: [
    Avatar,
    ChoiceFilter,
    IfCan,
    Loaded,
    LocalTime,
    MatButton,
    MatIcon,
    MatSort,
    MatSortHeader,
    PageHeader,
    Pager,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    SearchField,
  ],
  templateUrl: './user-list.html',
  styleUrls: ['../../../ui/styles/filters.css', '../../../ui/styles/table.css', './user-list.css'],
})
export class UserList {
  readonly #api = injectApi<PlatformApi>();
  readonly #injector = inject(Injector);

  protected readonly directory = inject(UserDirectory);
  protected readonly statuses = STATUSES;
  protected readonly roleNames = roleNames;
  protected readonly roles = computed((): Choice[] =>
    this.directory.roles().map((id) => ({ id, name: roleNames([id]) })),
  );
  protected readonly list = listState(
    { search: '', role: '', status: '', sort: 'name', order: 'asc' },
    {
      status: STATUSES.map(({ id }) => id),
      sort: ['name', 'email', 'lastSignIn'],
      order: ['asc', 'desc'],
    },
  );
  protected readonly users = this.#api.resource('/users', () => {
    this.directory.revision();
    return { query: this.list.query() };
  });

  protected readonly cardOpen = signal(false);
  protected readonly master = viewChild.required<ElementRef<HTMLElement>>('master');

  /** The focus was in the card, and goes back to the row that opened it. */
  protected closeCard(): void {
    this.cardOpen.set(false);
    const link = this.master().nativeElement.querySelector<HTMLElement>('a[aria-current]');
    if (link) afterNextRender(() => link.focus(), { injector: this.#injector });
  }
}
