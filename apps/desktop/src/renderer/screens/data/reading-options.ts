import type { Option } from '../../ui/option.ts';

export const CHOICES = {
  encoding: {
    label: 'Text encoding',
    options: [
      ['utf-8', 'UTF-8'],
      ['utf-16le', 'UTF-16 LE'],
      ['utf-16be', 'UTF-16 BE'],
      ['windows-1252', 'Western (1252)'],
      ['windows-1250', 'Central European (1250)'],
      ['windows-1251', 'Cyrillic (1251)'],
      ['shift_jis', 'Japanese (Shift JIS)'],
      ['gb18030', 'Chinese (GB 18030)'],
      ['euc-kr', 'Korean (EUC-KR)'],
    ],
  },
  separator: {
    label: 'Separator',
    options: [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['tab', 'Tab'],
      ['space', 'Spaces'],
      ['|', 'Vertical bar'],
    ],
  },
  decimal: {
    label: 'Decimal mark',
    options: [
      ['.', 'Point (1,234.5)'],
      [',', 'Comma (1.234,5)'],
    ],
  },
  dateOrder: {
    label: 'Date order',
    options: [
      ['dmy', 'Day, month, year'],
      ['mdy', 'Month, day, year'],
      ['ymd', 'Year, month, day'],
    ],
  },
} satisfies Record<string, { label: string; options: Option[] }>;

export const SUMMARIES: Option[] = [
  ['mean', 'the mean'],
  ['sum', 'the sum'],
  ['min', 'the least'],
  ['max', 'the greatest'],
  ['first', 'the first'],
  ['last', 'the last'],
];

export const MISSING: Option[] = [
  ['refuse', 'Stop and tell me'],
  ['drop', 'Leave the row out'],
];

export const REPEATED: Option[] = [
  ['refuse', 'Stop and tell me'],
  ['keep', 'Keep them all'],
  ...SUMMARIES.map(([value, label]): Option => [value, `Take ${label}`]),
];

export const TIME_NUMBERS: Option[] = [
  ['', 'Automatic'],
  ['plain', 'Plain numbers'],
  ['unix-seconds', 'Seconds since 1970'],
  ['unix-milliseconds', 'Milliseconds since 1970'],
  ['excel-days', 'Excel dates'],
];
