// The core is not bundled by Vite, so its build writes its notices with this.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/workspace.js';
import { ASSEMBLYSCRIPT, NOTICES_FILE, noticesOf } from './notices.js';

writeFileSync(join(ROOT, 'packages/core/dist', NOTICES_FILE), noticesOf([ASSEMBLYSCRIPT]));
