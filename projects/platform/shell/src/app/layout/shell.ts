import { Component, computed, ElementRef, inject, viewChild } from '@angular/core';
import { Router, RouterOutlet } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { ToastOutlet } from '@lemonmart/ui/host';
import { AuthPrompts } from '../auth/public-api';
import { moveFocusOnNavigation } from './move-focus';
import { OverrideBanner } from './override-banner';
import { SideMenu } from './side-menu';
import { Toolbar } from './toolbar';

/** The frame around every page. */
@Component({
  selector: 'lm-shell',
  imports: [AuthPrompts, OverrideBanner, RouterOutlet, SideMenu, ToastOutlet, Toolbar],
  template: `
    <header>
      <button type="button" class="lm-button filled skip" (click)="main.focus()">
        Skip to content
      </button>
      <lm-toolbar (menuRequested)="menu()?.open()" />
      @if (loading()) {
        <div class="progress" role="progressbar" aria-label="Loading the page"></div>
      }
    </header>
    @if (user()) {
      <lm-side-menu />
    }
    <main #main tabindex="-1">
      <lm-override-banner />
      <lm-auth-prompts />
      <router-outlet />
    </main>
    <lm-toast-outlet />
  `,
  styleUrl: './shell.scss',
})
export class Shell {
  readonly #router = inject(Router);
  protected readonly user = inject(AuthService).user;
  protected readonly loading = computed(() => this.#router.currentNavigation() !== null);
  protected readonly menu = viewChild(SideMenu);
  private readonly content = viewChild.required<ElementRef<HTMLElement>>('main');

  constructor() {
    moveFocusOnNavigation(() => this.content().nativeElement);
  }
}
