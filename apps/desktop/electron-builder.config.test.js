import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { expect, test } from 'vitest';
import config from './electron-builder.config.js';

const validate = (settings) => validateConfiguration(settings, { isEnabled: false });

test('the builder knows every setting and fuse', async () => {
  await validate(config);
  await expect(validate({ ...config, electronFuses: { runAsDeno: false } })).rejects.toThrow('electronFuses');
});
