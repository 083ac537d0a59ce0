import { SHELL_CONFIG } from '../../../config/shell-config';
import type { Loader } from '../loader';
import { frameRoutes } from './frame-outlet';
import { targetOf } from './frame-target';

/** A `frame` remote runs nothing in the shell's page: its outlet shows it in a document of its own. */
export const loadFrame: Loader = async (remote, manifest, shell) => {
  let onShown!: () => void;
  const shown = new Promise<void>((resolve) => (onShown = resolve));
  return {
    pages: frameRoutes({ ...targetOf(remote, manifest, shell.get(SHELL_CONFIG)), onShown }),
    shown,
    showWidget: () => Promise.reject(new Error('A frame has no widgets.')),
  };
};
