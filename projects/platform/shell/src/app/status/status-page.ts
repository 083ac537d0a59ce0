import { Component, inject } from '@angular/core';
import { OfflineStatus } from '../offline/offline-status';
import { RemoteDirectory } from '../remotes/remote-directory';
import { RemoteOverrides } from '../remotes/remote-overrides';
import { OverrideForm } from './override-form';

/** Each remote as this tab sees it. */
@Component({
  selector: 'lm-status-page',
  imports: [OfflineStatus, OverrideForm],
  templateUrl: './status-page.html',
  styleUrl: './status-page.scss',
})
export class StatusPage {
  protected readonly directory = inject(RemoteDirectory);
  protected readonly overridesAllowed = inject(RemoteOverrides).allowed;
}
