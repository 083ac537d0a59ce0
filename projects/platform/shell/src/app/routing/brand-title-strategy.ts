import { inject, Service } from '@angular/core';
import { Title } from '@angular/platform-browser';
import { RouterStateSnapshot, TitleStrategy } from '@angular/router';
import { SHELL_CONFIG } from '../config/shell-config';

/** Titles each page "Screen · Brand". */
@Service()
export class BrandTitleStrategy extends TitleStrategy {
  readonly #title = inject(Title);
  readonly #brand = inject(SHELL_CONFIG).brand.name;

  override updateTitle(state: RouterStateSnapshot): void {
    this.#title.setTitle([this.buildTitle(state), this.#brand].filter(Boolean).join(' · '));
  }
}
