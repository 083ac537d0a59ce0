const CASHIER = ['products:read', 'settings:read', 'sales:create', 'tills:operate'] as const;

const CLERK = [
  'products:read',
  'products:write',
  'settings:read',
  'stock:read',
  'stock:write',
] as const;

/** Who may do what in the store. The API enforces it, and the screens receive it as config. */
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
