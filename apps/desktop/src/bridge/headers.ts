export { SECURITY_HEADERS } from '@driftbound/shared/headers';
