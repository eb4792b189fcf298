import { exportSampleProblem, testedRows, verify } from '@driftbound/engine';
import { decisionCsv } from '@driftbound/report';
import { readCertificate, type CertificateFlags } from '../files/certificate.ts';
import { refuseInputs, sibling, STANDARD_OUTPUT, writeOutput } from '../files/write.ts';
import { EXIT, type Outcome } from '../outcome.ts';

const SUFFIXES = { csv: '.decision.csv', lp: '.sample-problem.lp', mps: '.sample-problem.mps', html: '.report.html' };

export interface ExportFlags extends CertificateFlags {
  format: keyof typeof SUFFIXES;
  out?: string;
}

export async function exportCommand(flags: ExportFlags): Promise<Outcome> {
  const { file, format, out = sibling(file, SUFFIXES[format]) } = flags;
  const { certificate, data, dataPath } = readCertificate(flags);
  if (out !== STANDARD_OUTPUT) refuseInputs(out, [file, dataPath]);

  const verification = await verify(certificate, { data });
  if (!verification.valid) {
    const failed = verification.checks.filter(({ passed }) => !passed).map(({ name, detail }) => `${name}: ${detail}`);
    const error = `${file}: Nothing was exported, as the certificate fails against ${dataPath}.\n\n${failed.join('\n')}`;
    return { exitCode: EXIT.negative, error };
  }

  let text: string;
  if (format === 'csv') text = decisionCsv(certificate);
  else if (format === 'html') {
    const { renderReport } = await import('./export-html.ts');
    text = renderReport({ certificate, verification, testedRows: await testedRows(certificate, { data }) });
  } else text = await exportSampleProblem(certificate, { data, format });

  const warnings = verification.certified ? [] : ['This result is not certified.'];
  if (out === STANDARD_OUTPUT) return { output: text, warnings };
  writeOutput(out, text);
  return { output: [{ text: `Wrote ${out}` }], warnings };
}
