// Generated from the routes' schemas by "npm run golden". Do not edit.

export interface paths {
  '/store': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              version: number;
              name: string;
              receiptHeader: string;
              receiptFooter: string;
              currency: string;
              locale: string;
              timeZone: string;
              pricesIncludeTax: boolean;
              taxRates: {
                id: string;
                name: string;
                rate: number;
              }[];
              defaultTaxRateId: string;
              cashierDiscountLimit: number;
              weightUnit?: 'kg' | 'lb';
              smallestCoin?: number;
              scaleLabels?: string[];
              currencyDecimals: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            version: number;
            name: string;
            receiptHeader: string;
            receiptFooter: string;
            currency: string;
            locale: string;
            timeZone: string;
            pricesIncludeTax: boolean;
            taxRates: {
              id: string;
              name: string;
              rate: number;
            }[];
            defaultTaxRateId: string;
            cashierDiscountLimit: number;
            weightUnit?: 'kg' | 'lb';
            smallestCoin?: number;
            scaleLabels?: string[];
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              version: number;
              name: string;
              receiptHeader: string;
              receiptFooter: string;
              currency: string;
              locale: string;
              timeZone: string;
              pricesIncludeTax: boolean;
              taxRates: {
                id: string;
                name: string;
                rate: number;
              }[];
              defaultTaxRateId: string;
              cashierDiscountLimit: number;
              weightUnit?: 'kg' | 'lb';
              smallestCoin?: number;
              scaleLabels?: string[];
              currencyDecimals: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          page?: number;
          pageSize?: number;
          search?: string;
          categoryId?: string;
          stock?: 'low' | 'out' | 'reorder';
          status?: 'active' | 'archived';
          sort?: 'name' | 'sku' | 'price' | 'stock';
          order?: 'asc' | 'desc';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                sku: string;
                name: string;
                barcodes: string[];
                categoryId: string | null;
                categoryName: string | null;
                price: number;
                cost?: number | null;
                taxRateId: string;
                soldBy: 'piece' | 'weight';
                openPrice?: boolean;
                reorderLevel: number;
                onHand: number;
                archived: boolean;
                version: number;
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            sku: string;
            name: string;
            barcodes?: string[];
            categoryId?: string | null;
            price: number;
            cost?: number | null;
            taxRateId?: string;
            soldBy?: 'piece' | 'weight';
            openPrice?: boolean;
            reorderLevel?: number;
          };
        };
      };
      responses: {
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              sku: string;
              name: string;
              barcodes: string[];
              categoryId: string | null;
              categoryName: string | null;
              price: number;
              cost?: number | null;
              taxRateId: string;
              soldBy: 'piece' | 'weight';
              openPrice?: boolean;
              reorderLevel: number;
              onHand: number;
              archived: boolean;
              version: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/lookup': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          code: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              sku: string;
              name: string;
              barcodes: string[];
              categoryId: string | null;
              categoryName: string | null;
              price: number;
              cost?: number | null;
              taxRateId: string;
              soldBy: 'piece' | 'weight';
              openPrice?: boolean;
              reorderLevel: number;
              onHand: number;
              archived: boolean;
              version: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/changes': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          cursor?: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                sku: string;
                name: string;
                barcodes: string[];
                categoryId: string | null;
                categoryName: string | null;
                price: number;
                cost?: number | null;
                taxRateId: string;
                soldBy: 'piece' | 'weight';
                openPrice?: boolean;
                reorderLevel: number;
                onHand: number;
                archived: boolean;
                version: number;
              }[];
              cursor: string;
              more: boolean;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              sku: string;
              name: string;
              barcodes: string[];
              categoryId: string | null;
              categoryName: string | null;
              price: number;
              cost?: number | null;
              taxRateId: string;
              soldBy: 'piece' | 'weight';
              openPrice?: boolean;
              reorderLevel: number;
              onHand: number;
              archived: boolean;
              version: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            sku: string;
            name: string;
            barcodes?: string[];
            categoryId?: string | null;
            price: number;
            cost?: number | null;
            taxRateId?: string;
            soldBy?: 'piece' | 'weight';
            openPrice?: boolean;
            reorderLevel?: number;
            version: number;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              sku: string;
              name: string;
              barcodes: string[];
              categoryId: string | null;
              categoryName: string | null;
              price: number;
              cost?: number | null;
              taxRateId: string;
              soldBy: 'piece' | 'weight';
              openPrice?: boolean;
              reorderLevel: number;
              onHand: number;
              archived: boolean;
              version: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/{id}/archived': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            archived: boolean;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              sku: string;
              name: string;
              barcodes: string[];
              categoryId: string | null;
              categoryName: string | null;
              price: number;
              cost?: number | null;
              taxRateId: string;
              soldBy: 'piece' | 'weight';
              openPrice?: boolean;
              reorderLevel: number;
              onHand: number;
              archived: boolean;
              version: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/categories': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          page?: number;
          pageSize?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                name: string;
                productCount: number;
                archivedCount: number;
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            name: string;
          };
        };
      };
      responses: {
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              name: string;
              productCount: number;
              archivedCount: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/categories/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            name: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              name: string;
              productCount: number;
              archivedCount: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    post?: never;
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/categories/{id}/merge': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            intoId: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              name: string;
              productCount: number;
              archivedCount: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          spreadsheet?: 'true';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/import/bad-rows': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: {
          sheet?: string;
          headerRow?: number;
          encoding?:
            | 'utf-8'
            | 'utf-16le'
            | 'utf-16be'
            | 'utf-32'
            | 'windows-1252'
            | 'windows-1250'
            | 'windows-1254'
            | 'windows-1257'
            | 'windows-1251'
            | 'windows-1253'
            | 'windows-1255'
            | 'windows-1256'
            | 'windows-874'
            | 'iso-8859-2'
            | 'iso-8859-15'
            | 'koi8-r'
            | 'macintosh'
            | 'mac-centeuro'
            | 'mac-cyrillic'
            | 'cp850'
            | 'cp437'
            | 'cp852'
            | 'cp857'
            | 'cp866'
            | 'shift_jis'
            | 'gb18030'
            | 'big5'
            | 'euc-kr';
          decimal?: 'point' | 'comma';
          column?: string | string[];
          value?: string | string[];
          stock?: 'set' | 'keep';
          overwrite?: 'true' | 'false';
          forget?: 'true' | 'false';
          spreadsheet?: 'true';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/products/import': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: {
          sheet?: string;
          headerRow?: number;
          encoding?:
            | 'utf-8'
            | 'utf-16le'
            | 'utf-16be'
            | 'utf-32'
            | 'windows-1252'
            | 'windows-1250'
            | 'windows-1254'
            | 'windows-1257'
            | 'windows-1251'
            | 'windows-1253'
            | 'windows-1255'
            | 'windows-1256'
            | 'windows-874'
            | 'iso-8859-2'
            | 'iso-8859-15'
            | 'koi8-r'
            | 'macintosh'
            | 'mac-centeuro'
            | 'mac-cyrillic'
            | 'cp850'
            | 'cp437'
            | 'cp852'
            | 'cp857'
            | 'cp866'
            | 'shift_jis'
            | 'gb18030'
            | 'big5'
            | 'euc-kr';
          decimal?: 'point' | 'comma';
          column?: string | string[];
          value?: string | string[];
          stock?: 'set' | 'keep';
          overwrite?: 'true' | 'false';
          forget?: 'true' | 'false';
          dryRun?: 'true' | 'false';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              applied: boolean;
              rows: number;
              skipped: number;
              created: number;
              updated: number;
              unchanged: number;
              errorCount: number;
              errors: {
                row: number;
                column: string;
                message: string;
                code?: string;
              }[];
              preview: {
                row: number;
                action: 'create' | 'update';
                sku: string;
                name: string;
                changes: string[];
              }[];
              notes: string[];
              taxWarning?: string;
              changes: {
                what: string;
                count: number;
              }[];
              largePriceChanges: {
                count: number;
                rows: {
                  row: number;
                  action: 'create' | 'update';
                  sku: string;
                  name: string;
                  changes: string[];
                }[];
              };
              stockLevels: {
                set: number;
                kept: number;
              };
              outdated: number;
              reading: {
                layout?: string;
                remembered: boolean;
                sheets: string[];
                sheet?: string;
                headerRow: number;
                encoding?:
                  | 'utf-8'
                  | 'utf-16le'
                  | 'utf-16be'
                  | 'utf-32'
                  | 'windows-1252'
                  | 'windows-1250'
                  | 'windows-1254'
                  | 'windows-1257'
                  | 'windows-1251'
                  | 'windows-1253'
                  | 'windows-1255'
                  | 'windows-1256'
                  | 'windows-874'
                  | 'iso-8859-2'
                  | 'iso-8859-15'
                  | 'koi8-r'
                  | 'macintosh'
                  | 'mac-centeuro'
                  | 'mac-cyrillic'
                  | 'cp850'
                  | 'cp437'
                  | 'cp852'
                  | 'cp857'
                  | 'cp866'
                  | 'shift_jis'
                  | 'gb18030'
                  | 'big5'
                  | 'euc-kr';
                encodings: {
                  name:
                    | 'utf-8'
                    | 'utf-16le'
                    | 'utf-16be'
                    | 'utf-32'
                    | 'windows-1252'
                    | 'windows-1250'
                    | 'windows-1254'
                    | 'windows-1257'
                    | 'windows-1251'
                    | 'windows-1253'
                    | 'windows-1255'
                    | 'windows-1256'
                    | 'windows-874'
                    | 'iso-8859-2'
                    | 'iso-8859-15'
                    | 'koi8-r'
                    | 'macintosh'
                    | 'mac-centeuro'
                    | 'mac-cyrillic'
                    | 'cp850'
                    | 'cp437'
                    | 'cp852'
                    | 'cp857'
                    | 'cp866'
                    | 'shift_jis'
                    | 'gb18030'
                    | 'big5'
                    | 'euc-kr';
                  sample: string;
                }[];
                decimal?: 'point' | 'comma';
                columns: {
                  letter: string;
                  heading: string;
                  samples: string[];
                  use?:
                    | 'skip'
                    | 'sku'
                    | 'name'
                    | 'skuAndName'
                    | 'variant'
                    | 'price'
                    | 'priceCents'
                    | 'barcode'
                    | 'category'
                    | 'cost'
                    | 'costCents'
                    | 'stock'
                    | 'stockGrams'
                    | 'soldBy'
                    | 'unit'
                    | 'weighed'
                    | 'taxRate'
                    | 'reorderLevel'
                    | 'reorderGrams'
                    | 'archived'
                    | 'active';
                }[];
                values?: {
                  field: 'soldBy' | 'taxRate' | 'archived';
                  text: string;
                  meaning?: string;
                }[];
              };
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/stock/summary': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              value: number;
              productCount: number;
              uncostedCount: number;
              lowCount: number;
              outCount: number;
              recent: {
                id: string;
                at: string;
                kind:
                  'delivery' | 'adjustment' | 'count' | 'opening' | 'import' | 'sale' | 'refund';
                productId: string;
                productName: string;
                soldBy: 'piece' | 'weight';
                quantity: number;
                balance: number;
                reason: string;
                actorName: string;
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/stock/movements': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          page?: number;
          pageSize?: number;
          productId: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                at: string;
                kind:
                  'delivery' | 'adjustment' | 'count' | 'opening' | 'import' | 'sale' | 'refund';
                productId: string;
                productName: string;
                soldBy: 'piece' | 'weight';
                quantity: number;
                balance: number;
                reason: string;
                actorName: string;
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/stock/entries': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            kind: 'delivery' | 'adjustment' | 'count';
            sentAt?: string;
            corrects?: string;
            reason?: string;
            lines: {
              productId: string;
              quantity: number;
              expected?: number;
              countedAt?: string;
            }[];
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              superseded?: string[];
            };
          };
        };
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              superseded?: string[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/sales': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          number?: number;
          reference?: string;
          from?: string;
          to?: string;
          cashierId?: string;
          productId?: string;
          total?: number;
          flagged?: 'true';
          page?: number;
          pageSize?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                number: number;
                soldAt: string;
                day: string;
                timeZone?: string;
                tillId: string;
                cashierId: string;
                cashierName: string;
                currency: string;
                currencyDecimals: number;
                lineCount: number;
                tax: number;
                total: number;
                cash: number;
                card: number;
                refundedTotal: number;
                flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            tillId: string;
            settingsVersion?: number;
            lines: {
              productId: string;
              quantity: number;
              unitPrice: number;
              taxRateId?: string;
              labelPrice?: number;
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
            }[];
            discount?:
              | {
                  kind: 'percent';
                  value: number;
                }
              | {
                  kind: 'amount';
                  value: number;
                };
            payments: {
              method: 'cash' | 'card';
              amount: number;
            }[];
            total: number;
            rounding?: number;
            approvalId?: string;
            offlineAt?: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/forwarded-sales': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            tillId: string;
            settingsVersion?: number;
            lines: {
              productId: string;
              quantity: number;
              unitPrice: number;
              taxRateId?: string;
              labelPrice?: number;
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
            }[];
            discount?:
              | {
                  kind: 'percent';
                  value: number;
                }
              | {
                  kind: 'amount';
                  value: number;
                };
            payments: {
              method: 'cash' | 'card';
              amount: number;
            }[];
            total: number;
            rounding?: number;
            approvalId?: string;
            offlineAt: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/own-sales': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          page?: number;
          pageSize?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                number: number;
                soldAt: string;
                day: string;
                timeZone?: string;
                tillId: string;
                cashierId: string;
                cashierName: string;
                currency: string;
                currencyDecimals: number;
                lineCount: number;
                tax: number;
                total: number;
                cash: number;
                card: number;
                refundedTotal: number;
                flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/own-sales/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/sales/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          number?: number;
          reference?: string;
          from?: string;
          to?: string;
          cashierId?: string;
          productId?: string;
          total?: number;
          flagged?: 'true';
          spreadsheet?: 'true';
          refunds?: 'true';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/sales/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/sales/{id}/refunds': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            lines?: {
              position: number;
              quantity: number;
            }[];
            restock: boolean;
            method?: 'cash' | 'card';
            reason?: string;
            tillId?: string | null;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/reports/sales': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          from: string;
          to: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              from: string;
              to: string;
              currency: string;
              currencyDecimals: number;
              saleCount: number;
              sales: number;
              tax: number;
              refundCount: number;
              refunds: number;
              net: number;
              averageBasket: number;
              days: {
                day: string;
                saleCount: number;
                sales: number;
                tax: number;
                refundCount: number;
                refunds: number;
                net: number;
              }[];
              topProducts: {
                productId: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                sales: number;
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/tills/current': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              till: {
                id: string;
                cashierId: string;
                cashierName: string;
                currency: string;
                currencyDecimals: number;
                openedAt: string;
                timeZone?: string;
                openingFloat: number;
                saleCount: number;
                cashSales: number;
                cardSales: number;
                cashRefunds: number;
                cardRefunds?: number;
                cashIn?: number;
                cashOut?: number;
                partPaid?: {
                  cash: number;
                  card: number;
                };
                paidEarlier?: {
                  cash: number;
                  card: number;
                };
                expectedCash: number;
                expectedCard?: number;
                closedAt: string | null;
                closedByName: string | null;
                countedCash: number | null;
                difference: number | null;
                note: string;
              } | null;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/clock': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              now: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/tills': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          status?: 'open' | 'closed';
          from?: string;
          to?: string;
          cashierId?: string;
          page?: number;
          pageSize?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                cashierId: string;
                cashierName: string;
                currency: string;
                currencyDecimals: number;
                openedAt: string;
                timeZone?: string;
                openingFloat: number;
                saleCount: number;
                cashSales: number;
                cardSales: number;
                cashRefunds: number;
                cardRefunds?: number;
                cashIn?: number;
                cashOut?: number;
                partPaid?: {
                  cash: number;
                  card: number;
                };
                paidEarlier?: {
                  cash: number;
                  card: number;
                };
                expectedCash: number;
                expectedCard?: number;
                closedAt: string | null;
                closedByName: string | null;
                countedCash: number | null;
                difference: number | null;
                note: string;
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            openingFloat: number;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              openedAt: string;
              timeZone?: string;
              openingFloat: number;
              saleCount: number;
              cashSales: number;
              cardSales: number;
              cashRefunds: number;
              cardRefunds?: number;
              cashIn?: number;
              cashOut?: number;
              partPaid?: {
                cash: number;
                card: number;
              };
              paidEarlier?: {
                cash: number;
                card: number;
              };
              expectedCash: number;
              expectedCard?: number;
              closedAt: string | null;
              closedByName: string | null;
              countedCash: number | null;
              difference: number | null;
              note: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/tills/{id}/closing': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            countedCash: number;
            note?: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              openedAt: string;
              timeZone?: string;
              openingFloat: number;
              saleCount: number;
              cashSales: number;
              cardSales: number;
              cashRefunds: number;
              cardRefunds?: number;
              cashIn?: number;
              cashOut?: number;
              partPaid?: {
                cash: number;
                card: number;
              };
              paidEarlier?: {
                cash: number;
                card: number;
              };
              expectedCash: number;
              expectedCard?: number;
              closedAt: string | null;
              closedByName: string | null;
              countedCash: number | null;
              difference: number | null;
              note: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/tills/{id}/cash-movements': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              direction: 'in' | 'out';
              amount: number;
              reason: string;
              at: string;
              byName: string;
            }[];
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            direction: 'in' | 'out';
            amount: number;
            reason: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              openedAt: string;
              timeZone?: string;
              openingFloat: number;
              saleCount: number;
              cashSales: number;
              cardSales: number;
              cashRefunds: number;
              cardRefunds?: number;
              cashIn?: number;
              cashOut?: number;
              partPaid?: {
                cash: number;
                card: number;
              };
              paidEarlier?: {
                cash: number;
                card: number;
              };
              expectedCash: number;
              expectedCard?: number;
              closedAt: string | null;
              closedByName: string | null;
              countedCash: number | null;
              difference: number | null;
              note: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/own-tills/{id}/movements': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              kind: 'in' | 'out' | 'refund';
              at: string;
              byName: string;
              cash: number;
              card: number;
              reason: string;
            }[];
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/own-tills/{id}/part-payments': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            saleId: string;
            cash: number;
            card: number;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              openedAt: string;
              timeZone?: string;
              openingFloat: number;
              saleCount: number;
              cashSales: number;
              cardSales: number;
              cashRefunds: number;
              cardRefunds?: number;
              cashIn?: number;
              cashOut?: number;
              partPaid?: {
                cash: number;
                card: number;
              };
              paidEarlier?: {
                cash: number;
                card: number;
              };
              expectedCash: number;
              expectedCard?: number;
              closedAt: string | null;
              closedByName: string | null;
              countedCash: number | null;
              difference: number | null;
              note: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/cashiers': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              name: string;
            }[];
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/refused-sales': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: {
          status?: 'waiting' | 'settled';
          page?: number;
          pageSize?: number;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              items: {
                id: string;
                cashierName: string;
                soldAt: string;
                reason: string;
                currency: string;
                currencyDecimals: number;
                lines: {
                  name: string;
                  unit: 'piece' | 'weight';
                  quantity: number;
                  unitPrice: number;
                }[];
                payments: {
                  method: 'cash' | 'card';
                  amount: number;
                }[];
                total: number;
                taken?: number;
                obstacle?: string;
                status: 'waiting' | 'recorded' | 'dismissed';
                settledByName: string | null;
                note: string;
              }[];
              total: number;
              page: number;
              pageSize: number;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/refused-sales/{id}/decision': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json':
            | {
                status: 'recorded';
                note?: string;
              }
            | {
                status: 'dismissed';
                note: string;
              };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              cashierName: string;
              soldAt: string;
              reason: string;
              currency: string;
              currencyDecimals: number;
              lines: {
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              total: number;
              taken?: number;
              obstacle?: string;
              status: 'waiting' | 'recorded' | 'dismissed';
              settledByName: string | null;
              note: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/approval-pin': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              isSet: boolean;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            pin: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              isSet: boolean;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    post?: never;
    delete: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              isSet: boolean;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/approvers': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          kind: 'discount' | 'refund';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              name: string;
            }[];
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/approvals': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            approverId: string;
            pin: string;
            action:
              | {
                  kind: 'discount';
                  sale: {
                    id: string;
                    lines: {
                      productId: string;
                      quantity: number;
                      unitPrice: number;
                      taxRateId?: string;
                      labelPrice?: number;
                      discount?:
                        | {
                            kind: 'percent';
                            value: number;
                          }
                        | {
                            kind: 'amount';
                            value: number;
                          };
                    }[];
                    discount?:
                      | {
                          kind: 'percent';
                          value: number;
                        }
                      | {
                          kind: 'amount';
                          value: number;
                        };
                  };
                }
              | {
                  kind: 'refund';
                  saleId: string;
                  refund: {
                    id: string;
                    lines?: {
                      position: number;
                      quantity: number;
                    }[];
                    restock: boolean;
                    method?: 'cash' | 'card';
                    reason?: string;
                    tillId?: string | null;
                  };
                };
          };
        };
      };
      responses: {
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/approvals/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              expiresAt: string;
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/presented-receipts/{reference}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          reference: string;
        };
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/sales/{id}/approved-refunds': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post: {
      parameters: {
        query?: never;
        header?: never;
        path: {
          id: string;
        };
        cookie?: never;
      };
      requestBody: {
        content: {
          'application/json': {
            id: string;
            lines?: {
              position: number;
              quantity: number;
            }[];
            restock: boolean;
            method?: 'cash' | 'card';
            reason?: string;
            tillId?: string | null;
            approvalId: string;
          };
        };
      };
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        201: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              id: string;
              number: number;
              soldAt: string;
              day: string;
              timeZone?: string;
              tillId: string;
              cashierId: string;
              cashierName: string;
              currency: string;
              currencyDecimals: number;
              lineCount: number;
              tax: number;
              total: number;
              cash: number;
              card: number;
              refundedTotal: number;
              flags: ('oversold' | 'offline' | 'old-price' | 'late' | 'overridden')[];
              store: {
                name: string;
                receiptHeader: string;
                receiptFooter: string;
                timeZone: string;
                weightUnit?: 'kg' | 'lb';
              };
              locale: string;
              pricesIncludeTax: boolean;
              lines: {
                position: number;
                productId: string;
                sku: string;
                name: string;
                unit: 'piece' | 'weight';
                quantity: number;
                unitPrice: number;
                taxRate: number;
                discount?:
                  | {
                      kind: 'percent';
                      value: number;
                    }
                  | {
                      kind: 'amount';
                      value: number;
                    };
                gross: number;
                lineDiscount: number;
                saleDiscount: number;
                tax: number;
                total: number;
                oversold: boolean;
                refundedQuantity: number;
              }[];
              discount?:
                | {
                    kind: 'percent';
                    value: number;
                  }
                | {
                    kind: 'amount';
                    value: number;
                  };
              subtotal: number;
              saleDiscount: number;
              taxes: {
                rate: number;
                net: number;
                tax: number;
              }[];
              payments: {
                method: 'cash' | 'card';
                amount: number;
              }[];
              change: number;
              rounding?: number;
              smallestCoin?: number;
              refunds: {
                id: string;
                at: string;
                byName: string;
                method: 'cash' | 'card';
                cash: number;
                card: number;
                restock: boolean;
                reason: string;
                tillId: string | null;
                total: number;
                tax: number;
                lines: {
                  position: number;
                  quantity: number;
                  total: number;
                  tax: number;
                }[];
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/reports/end-of-day': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          from: string;
          to: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              from: string;
              to: string;
              currency: string;
              currencyDecimals: number;
              sales: {
                count: number;
                tax: number;
                total: number;
                rounding: number;
                cash: number;
                card: number;
              };
              refunds: {
                count: number;
                tax: number;
                total: number;
                rounding: number;
                cash: number;
                card: number;
              };
              cashIn: number;
              cashOut: number;
              refusedCount: number;
              tills: {
                id: string;
                cashierId: string;
                cashierName: string;
                currency: string;
                currencyDecimals: number;
                openedAt: string;
                timeZone?: string;
                openingFloat: number;
                saleCount: number;
                cashSales: number;
                cardSales: number;
                cashRefunds: number;
                cardRefunds?: number;
                cashIn?: number;
                cashOut?: number;
                partPaid?: {
                  cash: number;
                  card: number;
                };
                paidEarlier?: {
                  cash: number;
                  card: number;
                };
                expectedCash: number;
                expectedCard?: number;
                closedAt: string | null;
                closedByName: string | null;
                countedCash: number | null;
                difference: number | null;
                note: string;
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/reports/end-of-day/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          from: string;
          to: string;
          spreadsheet?: 'true';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/reports/tax': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          from: string;
          to: string;
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/json': {
              from: string;
              to: string;
              currency: string;
              currencyDecimals: number;
              rates: {
                rate: number;
                salesNet: number;
                salesTax: number;
                refundsNet: number;
                refundsTax: number;
              }[];
            };
          };
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/reports/tax/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get: {
      parameters: {
        query: {
          from: string;
          to: string;
          spreadsheet?: 'true';
        };
        header?: never;
        path?: never;
        cookie?: never;
      };
      requestBody?: never;
      responses: {
        200: {
          headers: {
            [name: string]: unknown;
          };
          content?: never;
        };
        default: {
          headers: {
            [name: string]: unknown;
          };
          content: {
            'application/problem+json': components['schemas']['Problem'];
          };
        };
      };
    };
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Problem: {
      type: string;
      title: string;
      status: number;
      detail: string;
      code?: string;
      errors?: {
        field: string;
        message: string;
      }[];
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export type operations = Record<string, never>;
