import { Routes } from '@angular/router';
import { roleGuard, unsavedChangesGuard } from '@lemonmart/auth';
import { NoteList } from './note-list';

const note = () => import('./note').then((m) => m.Note);

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'list' },
  { path: 'list', title: 'All notes', component: NoteList },
  { path: 'note/:id', title: 'A note', loadComponent: note, canDeactivate: [unsavedChangesGuard] },
  { path: 'secret', loadComponent: note, canActivate: [roleGuard('manager')] },
  { path: '**', redirectTo: 'list' },
];
