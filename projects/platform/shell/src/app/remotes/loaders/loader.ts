import {
  type EnvironmentInjector,
  InjectionToken,
  type Injector,
  type NgModuleFactory,
  type ViewContainerRef,
} from '@angular/core';
import type { Routes } from '@angular/router';
import type { Manifest } from '#contracts/manifest';
import type { Remote } from '../remote';

/** Starts a remote of one kind, whose first files have arrived. */
export type Loader = (
  remote: Remote,
  manifest: Manifest,
  shell: EnvironmentInjector,
) => Promise<StartedRemote>;

/** All that the shell knows of a running remote, whatever its kind. */
export interface StartedRemote {
  /** Its pages, as the router's `loadChildren` takes them. */
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- see the loader of routes
  readonly pages: Routes | NgModuleFactory<unknown>;
  /** For a kind whose code loads only with its page: resolves once that has. */
  readonly shown?: Promise<void>;
  /** Resolves once the widget is shown. */
  showWidget(name: string, place: WidgetPlace): Promise<void>;
}

export interface WidgetPlace {
  readonly element: HTMLElement;
  /** Inside that element, for an Angular component. */
  readonly container: ViewContainerRef;
  readonly injector: Injector;
  /** Aborts when the widget must go. */
  readonly until: AbortSignal;
  /** For an error that comes after it was shown. */
  readonly fail: (error: unknown) => void;
}

/** Gives the loader of a kind of remote. */
export const LOADER_FOR = new InjectionToken<(kind: Manifest['kind']) => Promise<Loader>>(
  'LOADER_FOR',
);

export function widgetNamed<T>(name: string, widgets: Readonly<Record<string, T>> = {}): T {
  const widget = Object.hasOwn(widgets, name) ? widgets[name] : undefined;
  if (widget) return widget;
  throw new Error(
    `Its manifest offers the widget "${name}", and its "widgets" export has no such key.`,
  );
}
