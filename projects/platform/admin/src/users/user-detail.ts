import {
  afterRenderEffect,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  viewChild,
} from '@angular/core';
import { MatButton, MatIconButton } from '@angular/material/button';
import { MatIcon } from '@angular/material/icon';
import { RouterLink } from '@angular/router';
import { AuthService, IfCan } from '@lemonmart/auth';
import { PersonCard } from '@lemonmart/profile';
import { Confirmation, describeError, Loaded, Notice, Toasts } from '@lemonmart/ui';
import type { PasswordLink, Person } from '#contracts/people';
import { OneTimeLink } from './one-time-link';
import { loadableUser, type ResolvedUser } from './resolve-user';
import { UserDirectory } from './user-directory';

/** The card beside the table, with what an administrator can do to that user. */
@Component({
  selector: 'lm-user-detail',
  imports: [
    IfCan,
    Loaded,
    MatButton,
    MatIcon,
    MatIconButton,
    Notice,
    OneTimeLink,
    PersonCard,
    RouterLink,
  ],
  templateUrl: './user-detail.html',
  styleUrls: ['../../../ui/styles/panel.css', './user-detail.css'],
})
export class UserDetail {
  readonly resolved = input.required<ResolvedUser>();

  readonly #auth = inject(AuthService);
  readonly #confirmation = inject(Confirmation);
  readonly #toasts = inject(Toasts);
  readonly #id = computed(() => this.resolved().id);

  protected readonly directory = inject(UserDirectory);
  protected readonly user = loadableUser(this.resolved);
  protected readonly panel = viewChild.required<ElementRef<HTMLElement>>('panel');
  /** How the last action ended. It is about one user, and must never show under another's name. */
  protected readonly outcome = linkedSignal<string, { link?: PasswordLink; failure?: string }>({
    source: this.#id,
    computation: () => ({}),
  });

  constructor() {
    // The card comes after every row, and on a phone it hides the link that had the focus.
    afterRenderEffect(() => {
      this.#id();
      this.panel().nativeElement.focus();
    });
  }

  protected async toggleActive({ id, active, email, displayName }: Person): Promise<void> {
    // Anyone else can be let back in with one click, but not by themselves.
    const isSelf = email !== '' && email === this.#auth.user()?.email;
    if (active && isSelf && !(await this.#confirmOwnExit())) return;
    await this.#act(id, async () => {
      this.user.set(await this.directory.setActive(id, !active));
      this.#toasts.show(`${displayName} is ${active ? 'deactivated' : 'active again'}.`);
      return undefined;
    });
  }

  protected issueLink({ id }: Person): Promise<void> {
    return this.#act(id, () => this.directory.issuePasswordLink(id));
  }

  async #act(id: string, action: () => Promise<PasswordLink | undefined>): Promise<void> {
    this.outcome.set({});
    const outcome = await action().then(
      (link) => ({ link }),
      (error: unknown) => ({ failure: describeError(error) }),
    );
    if (id === this.#id()) this.outcome.set(outcome);
    else if ('failure' in outcome) this.#toasts.show(outcome.failure, { kind: 'error' });
  }

  #confirmOwnExit(): Promise<boolean> {
    return this.#confirmation.ask({
      title: 'Deactivate your own account?',
      message: 'You lose access at once, and only another administrator can give it back.',
      confirm: 'Deactivate',
    });
  }
}
