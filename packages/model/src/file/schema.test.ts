import { expect, test } from 'vitest';
import * as z from 'zod';
import { problemSchema } from './schema.ts';

// After a change to the schema, `npm test -w packages/model -- --update` writes the file again.
test('the published JSON Schema is current', async () => {
  const schema = z.toJSONSchema(problemSchema, { io: 'input', target: 'draft-7' });
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../problem.schema.json');
});
