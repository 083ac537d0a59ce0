import { Component, computed, ElementRef, inject, viewChild } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { ToastOutlet } from '@lemonmart/ui/host';
import { AuthPrompts } from '../auth/public-api';
import { menuFor } from '../remotes/destinations';
import { RemoteDirectory } from '../remotes/remote-directory';
import { moveFocusOnNavigation } from './move-focus';
import { OverrideBanner } from './override-banner';
import { SideMenu } from './side-menu';
import { SignOutDialog } from './sign-out-warnings';
import { Toolbar } from './toolbar';

/** The frame around every page. */
@Component({
  selector: 'lm-shell',
  imports: [
    AuthPrompts,
    OverrideBanner,
    RouterOutlet,
    SideMenu,
    SignOutDialog,
    ToastOutlet,
    Toolbar,
  ],
  template: `
    <header>
      <button type="button" class="lm-button filled skip" (click)="main.focus()">
        Skip to content
      </button>
      <lm-toolbar [hasMenu]="hasMenu()" (menuRequested)="menu()?.open()" />
      @if (loading()) {
        <div class="progress" role="progressbar" aria-label="Loading the page"></div>
      }
    </header>
    @if (hasMenu()) {
      <lm-side-menu />
    }
    <main #main tabindex="-1">
      <lm-override-banner />
      <lm-auth-prompts />
      <router-outlet />
    </main>
    <lm-sign-out-dialog />
    <lm-toast-outlet />
  `,
  styleUrl: './shell.scss',
})
export class Shell {
  readonly #router = inject(Router);
  readonly #auth = inject(AuthService);
  readonly #directory = inject(RemoteDirectory);
  protected readonly hasMenu = computed(
    () => this.#auth.user() !== null || menuFor(this.#directory.manifests(), this.#auth).length > 0,
  );
  protected readonly loading = computed(() => this.#router.currentNavigation() !== null);
  protected readonly menu = viewChild(SideMenu);
  private readonly content = viewChild.required<ElementRef<HTMLElement>>('main');

  constructor() {
    moveFocusOnNavigation(() => this.content().nativeElement);
  }
}
