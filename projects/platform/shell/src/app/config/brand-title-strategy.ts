import { inject, Service } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { RouterStateSnapshot, TitleStrategy } from '@angular/router';
import { SHELL_CONFIG } from './shell-config';

/** Titles each page "Screen · Brand". */
@Service()
export class BrandTitleStrategy extends TitleStrategy {
  readonly #title = inject(Title);
  readonly #brand = inject(SHELL_CONFIG).brand.name;
  #ofRoute?: string;
  #ofApp?: string;

  override updateTitle(state: RouterStateSnapshot): void {
    this.#ofRoute = this.buildTitle(state);
    this.#apply();
  }

  /** An `app` remote's own title, which stands until it is taken back. */
  setAppTitle(title: string | undefined): void {
    this.#ofApp = title;
    this.#apply();
  }

  #apply(): void {
    this.#title.setTitle([this.#ofApp || this.#ofRoute, this.#brand].filter(Boolean).join(' · '));
  }
}
