/** The store's roles, records and fruit, none of which belongs in the platform. */
export const STORE_WORDS =
  /\b(managers?|clerks?|cashiers?|tills?|pos|products?|inventory|receipts?|refunds?|sales?|baskets?|shops?|grocer\w*|lemons?|limoncu)\b/i;
