const ROUTES: Record<string, () => Promise<unknown>> = {
  manager: () => import('@routes/manager'),
  inventory: () => import('@routes/inventory'),
  pos: () => import('@routes/pos'),
};

/** In the monolith, each remote is a lazy import. */
export const importRoutes = (name: string) => ROUTES[name]!();
