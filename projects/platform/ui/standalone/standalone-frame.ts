import {
  afterNextRender,
  Component,
  ElementRef,
  inject,
  viewChild,
  ViewEncapsulation,
} from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { ToastOutlet, ɵstyleOverlays } from '@lemonmart/ui/host';
import { chooseRole, chosenRole, rolesOf } from './chosen-role';
import { mayOpen } from './may-open';
import { STANDALONE_OPTIONS } from './standalone-options';

/** Stands in for the shell: its theme, the remote's menu, and a role switcher. */
@Component({
  selector: 'lm-standalone',
  imports: [RouterLink, RouterOutlet, ToastOutlet],
  encapsulation: ViewEncapsulation.None,
  template: `
    <header>
      <strong role="note"
        >{{ manifest.title }} is running alone. Nobody is really signed in.</strong
      >
      <nav aria-label="Main">
        @for (item of items; track $index) {
          <a routerLink="/{{ manifest.basePath }}/{{ item.path }}">{{ item.label }}</a>
        }
      </nav>
      <label for="lm-standalone-role">Role</label>
      <select #picker id="lm-standalone-role" class="lm-input" (change)="choose(picker.value)">
        @for (role of roles; track role) {
          <option [value]="role" [selected]="role === chosen">{{ role || 'No role' }}</option>
        }
      </select>
    </header>
    <main #page [attr.data-remote]="manifest.name"><router-outlet /></main>
    <lm-toast-outlet />
  `,
  styleUrl: './standalone-frame.scss',
})
export class StandaloneFrame {
  readonly #options = inject(STANDALONE_OPTIONS);
  protected readonly manifest = this.#options.manifest;
  protected readonly items = this.manifest.nav?.filter(({ path }) =>
    mayOpen(this.manifest, path, inject(AuthService)),
  );
  protected readonly roles = [...rolesOf(this.#options), ''];
  protected readonly chosen = chosenRole(this.#options);
  protected readonly choose = chooseRole;
  private readonly page = viewChild.required<ElementRef<HTMLElement>>('page');

  constructor() {
    afterNextRender(() =>
      ɵstyleOverlays({
        element: this.page().nativeElement,
        name: this.manifest.name,
        isPage: true,
      }),
    );
  }
}
