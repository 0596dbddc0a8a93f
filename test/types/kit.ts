import { ByteBudget, createDialect, decodeTree } from 'jsonwright/kit';
import { expectTypeOf } from 'vitest';

const rows = createDialect<{ width?: number }>({
  name: 'rows',
  decode(json, call, root) {
    expectTypeOf(call.options.width).toEqualTypeOf<number | undefined>();
    ByteBudget.of(call, root, json).spendValues(call.options.width ?? 0, root);
    return decodeTree(json, call, root, {});
  },
});

rows.extend({ width: 3 });
rows.extend({ width: '3' }); // error: 'string' is not assignable to type 'number'
