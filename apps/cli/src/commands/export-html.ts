import { htmlReport, type ReportContents } from '@driftbound/report';
import { parseHTML } from 'linkedom/worker';

/** In a file of its own, so that the charts and a DOM are loaded only for this format. */
export function renderReport(contents: ReportContents): string {
  return htmlReport(contents, parseHTML('<!doctype html><html></html>').document);
}
