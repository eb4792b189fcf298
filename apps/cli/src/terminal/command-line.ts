/** A command to paste. A file's name stays one word, and never becomes an option or another command. */
export function commandLine(command: string, file: string, dataFile?: string): string {
  const data = dataFile === undefined ? '' : ` --data ${quote(dataFile)}`;
  return `  driftbound ${command} ${quote(file)}${data}`;
}

function quote(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  // Single quotes are literal in PowerShell and in POSIX shells, which differ only in how to write one.
  if (process.platform === 'win32') return /^[\w./:\\-]+$/.test(word) ? word : `'${word.replaceAll("'", "''")}'`;
  return /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
