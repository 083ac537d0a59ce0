import { Component, computed, inject } from '@angular/core';
import { Router, RouterLink } from '@angular/router';
import { AuthService } from '@lemonmart/auth';
import { SHELL_CONFIG } from '../config/shell-config';
import { activeLink, menuFor, MenuSection, PROFILE_LINK } from '../remotes/destinations';
import { RemoteDirectory } from '../remotes/remote-directory';

/** What the user may open, from the manifests and the config's links, and then the shell's own pages. */
@Component({
  selector: 'lm-main-menu',
  imports: [RouterLink],
  template: `
    <nav aria-label="Main">
      @for (section of sections(); track $index) {
        <div class="section">
          <span class="title" id="lm-menu-{{ $index }}">{{ section.title }}</span>
          <ul attr.aria-labelledby="lm-menu-{{ $index }}">
            @for (item of section.items; track $index) {
              <li>
                @if (item.isOutside) {
                  <a [href]="item.link" target="_blank" rel="noopener">
                    <span
                      class="material-icons"
                      aria-hidden="true"
                      [attr.data-icon]="item.icon"
                    ></span>
                    {{ item.label }}
                  </a>
                } @else {
                  <a
                    [routerLink]="item.link.split('#')[0]"
                    [fragment]="item.link.split('#')[1]"
                    [attr.aria-current]="item.link === active() ? 'page' : null"
                  >
                    <span
                      class="material-icons"
                      aria-hidden="true"
                      [attr.data-icon]="item.icon ?? 'chevron_right'"
                    ></span>
                    {{ item.label }}
                  </a>
                }
              </li>
            }
          </ul>
        </div>
      }
    </nav>
  `,
  styleUrl: './main-menu.scss',
})
export class MainMenu {
  readonly #auth = inject(AuthService);
  readonly #directory = inject(RemoteDirectory);
  readonly #router = inject(Router);
  readonly #links = inject(SHELL_CONFIG).links;

  protected readonly sections = computed<MenuSection[]>(() => {
    const ofRemotes = menuFor(this.#directory.manifests(), this.#auth, this.#links);
    if (!this.#auth.user()) return ofRemotes;
    const refused = this.#directory.unusable().length;
    const status =
      refused > 0
        ? { label: `Status (${refused} unavailable)`, icon: 'warning' }
        : { label: 'Status', icon: 'monitor_heart' };
    return [
      ...ofRemotes,
      {
        title: 'General',
        items: [
          { label: 'Profile', icon: 'account_circle', link: PROFILE_LINK },
          { ...status, link: '/status' },
        ],
      },
    ];
  });

  protected readonly active = computed(() => {
    const navigation = this.#router.lastSuccessfulNavigation();
    // A page that stands in for another keeps that one's address, and so its menu item.
    const url = navigation?.extras.browserUrl ?? navigation?.finalUrl ?? '';
    const links = this.sections().flatMap(({ items }) => items.map(({ link }) => link));
    return activeLink(links, url.toString());
  });
}
