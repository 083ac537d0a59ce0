const CASHIER = ['products:read', 'settings:read', 'sales:create', 'tills:operate'] as const;

const CLERK = [
  'products:read',
  'products:write',
  'settings:read',
  'stock:read',
  'stock:write',
] as const;

/** The one table of who may do what. The API enforces it, and the screens receive it as config. */
export const ROLE_PERMISSIONS = {
  manager: [
    ...CASHIER,
    ...CLERK,
    'sales:read',
    'sales:refund',
    'sales:override',
    'settings:write',
    'users:read',
    'users:write',
    'audit:read',
  ],
  clerk: CLERK,
  cashier: CASHIER,
} as const;

export type Role = keyof typeof ROLE_PERMISSIONS;

/** No role grants `remotes:publish`: only a deploy token carries it. */
export type Permission = (typeof ROLE_PERMISSIONS)[Role][number] | 'remotes:publish';

export const ROLES = Object.keys(ROLE_PERMISSIONS) as readonly Role[];
