import { Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { injectApi, listState, Loaded, PageHeader, Pager } from '@lemonmart/ui';
import type { PlatformApi } from '#contracts/api';
import { describeAudience } from '#contracts/registry';
import { verdictOf } from './canary-verdict';
import { healthText } from './health-figures';

/** Every remote in the registry, with what is live and any canary. */
@Component({
  selector: 'lm-remote-list',
  imports: [Loaded, PageHeader, Pager, RouterLink],
  templateUrl: './remote-list.html',
  styleUrl: '../../../ui/styles/table.css',
})
export class RemoteList {
  readonly #api = injectApi<PlatformApi>();

  protected readonly list = listState({});
  protected readonly remotes = this.#api.resource('/remotes', () => ({ query: this.list.query() }));
  protected readonly describeAudience = describeAudience;
  protected readonly healthText = healthText;
  protected readonly verdictOf = verdictOf;
}
