import { compileModel, InputError, objectiveValue } from '@driftbound/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Clock } from '../clock.ts';
import { ModelProgram } from '../program/model-program.ts';
import { disposing } from '../program/program.ts';
import { tools } from '../testing/tools.ts';
import { readModel } from './read-model.ts';

const LP = String.raw`\ Every part of the format
Maximize
 profit: 3 x + 2.5y - ship(a,b) + 4 pick
   - 1e-1 free_one + 7
Subject To
 cap: x + y + 2 pick <= 10
 need: x - y + ship(a,b) >= -2
 - free_one + x = 6
Bounds
 -1 <= x <= 4
 y <= 5
 ship(a,b) >= 1
 free_one free
Generals
 y
Binaries
 pick
End
`;

const MPS = `* Every part of the format
NAME every part
OBJSENSE
    MAX
ROWS
 N profit
 N unused
 L cap
 G need
 E up
 E down
COLUMNS
 M 'MARKER' 'INTORG'
 pick profit 4 cap 2
 n profit 1 cap 1
 M 'MARKER' 'INTEND'
 x profit 3 cap 1
 x need 1 up 1
 y profit -2 need -1
 y unused 9 down 1
RHS
 R cap 10.5 need -2
 R up 1 down 3
 R profit -7
RANGES
 S cap 4 need 9
 S up 2 down -2
BOUNDS
 UP B n 3
 MI B x
 FR B y
ENDATA
`;

function compile(text, format) {
  const part = readModel(text, format, `model.${format}`);
  return compileModel({ format: 1, drift: 'none', chance: [{ risk: 0.1, constraints: ['demand <= 0'] }], ...part });
}

describe('a well-formed file means what it means to HiGHS', () => {
  const continuousMps = MPS.replace(/.*MARKER.*\n/g, '');
  test.each([
    ['lp', LP],
    ['lp', LP.replace('+ 7', '+ [ - 2 x^2 + x * y - 3 y ^ 2 ]/2').replace(/Generals.*End/s, 'End')],
    ['mps', MPS],
    ['mps', continuousMps.replace('ENDATA', 'QUADOBJ\n x x -2\n x y 1\n y y -3\nENDATA')],
    ['mps', continuousMps.replace('ENDATA', 'QMATRIX\n x x -2\n x y 1\n y x 1\n y y -3\nENDATA')],
  ])('%s %#', (format, data) => {
    const model = compile(data, format);
    tools.highs.withModel({ format, data }, (native) => {
      native.options.set('output_flag', false);
      native.run();
      const theirs = native.getModel();
      const x = native.getSolution().colValue;
      expect(model.variables).toEqual(
        Array.from(x, (_, j) => ({
          name: native.getColName(j),
          integer: theirs.integrality[j] === 1,
          lower: theirs.colLower[j],
          upper: theirs.colUpper[j],
        })),
      );
      expect(objectiveValue(model.objective, x)).toBeCloseTo(native.getObjectiveValue(), 9);
      const ours = disposing(new ModelProgram(tools.highs, model, x.fill(1)), (program) => program.run(new Clock()));
      expect(-ours.cost).toBeCloseTo(native.getObjectiveValue(), 5);
    });
  });
});

test('ranges become chains', () => {
  expect(readModel(MPS, 'mps', '').constraints).toEqual([
    '6.5 <= 2 * pick + n + x <= 10.5',
    '-2 <= x - y <= 7',
    '1 <= x <= 3',
    '1 <= y <= 3',
  ]);
});

test.each([
  ['x + 3 <= 5', 'x + 3 <= 5'],
  ['-5 <= x + x <= 5', '-5 <= x + x <= 5'],
  ['c: 5 >= x - -y >= 1', '1 <= x + y <= 5'],
  ['1e-14 x + 3 * y < 1e15', '1e-14 * x + 3 * y <= 1000000000000000'],
  ['inflow + 2 nano => 1', 'inflow + 2 * nano >= 1'],
  ['end: x[1,-2] + größe + a.b`c = 0', '`x[1,-2]` + größe + `a.b``c` = 0'],
  ['c:\n+1 x\n-2\n y\n>= -1', 'x - 2 * y >= -1'],
  ['c: 0 >= -1', '0 >= -1'],
])('the LP row %j is %j', (row, text) => {
  expect(readModel(`\uFEFFmin\r\n x\r\nst\r\n ${row}\r\nend`, 'lp', '').constraints).toEqual([text]);
});

test('a variable may have the name of a section', () => {
  const part = readModel('min\n 2 bin + gen\nbounds\n bin <= 4\n gen <= 1e30\ngen\n bin\n gen\nend', 'lp', '');
  expect(part.variables).toEqual({ bin: { type: 'integer', min: 0, max: 4 }, gen: { type: 'integer', min: 0 } });
});

test('fixed MPS may have spaces in names, and leave set names out', () => {
  const lines = [
    'NAME',
    'ROWS',
    ' N  cost',
    ' G  my row',
    'COLUMNS',
    '    my x      cost               2.0   my row             1D1',
  ];
  const part = readModel([...lines, 'RHS', '              my row             5.0', 'ENDATA'].join('\n'), 'mps', '');
  expect(part).toEqual({
    variables: { 'my x': { min: 0 } },
    minimize: '2 * `my x`',
    constraints: ['10 * `my x` >= 5'],
  });
});

test.each([
  ['lp', '<= 10', '<= 10 + 3', 6, 'one number on the right'],
  ['lp', '<= 10', '<= y', 6, 'a number'],
  ['lp', '<= 10', '<= 1,5', 6, 'a new line'],
  ['lp', 'x + y + 2', 'x y + 2', 6, 'a sign'],
  ['lp', '2 pick <=', '[ x^2 ] <=', 6, 'no quadratic constraints'],
  ['lp', 'cap:', 'cap: pick = 1 ->', 6, 'no indicator constraints'],
  ['lp', 'End', 'SOS\n s: S1:: x:1 y:2\nEnd', 18, 'no "SOS" sections'],
  ['lp', 'y <= 5', 'y <= -1', 11, 'The lower bound is 0 unless'],
  ['lp', 'End\n', '', 18, 'Check that it is complete'],
  ['lp', 'Maximize', 'max:', 2, 'CPLEX LP format'],
  ['mps', 'cap 10.5', 'cap 10,5', 22, 'a number'],
  ['mps', 'cap 10.5', 'cop 10.5', 22, 'Did you mean "cap"?'],
  ['mps', 'x need 1', 'x cap 1', 18, 'not yet given'],
  ['mps', 'R up', 'Q up', 23, 'a second set of RHS'],
  ['mps', 'UP B n', 'UP B m', 29, 'No variable is named "m"'],
  ['mps', 'UP B n', 'SC B n', 29, 'no semi-continuous variables'],
  ['mps', 'ENDATA', 'QCMATRIX cap\nENDATA', 32, 'no QCMATRIX sections'],
  ['mps', 'ENDATA\n', '', 32, 'without ENDATA'],
])('%s with %j as %j is refused at line %d', (format, from, to, line, words) => {
  const read = () => readModel((format === 'lp' ? LP : MPS).replace(from, to), format, 'plant');
  expect(read).toThrow(InputError);
  expect(read).toThrow(`plant:${line}`);
  expect(read).toThrow(words);
});

test.each([
  ['lp', LP],
  ['mps', MPS],
])('a damaged %s file is read or refused, and never yields a broken expression', (format, text) => {
  const damage = fc.tuple(
    fc.nat(text.length),
    fc.nat(12),
    fc.constantFrom('', ' ', '\n', '-', ':', '[', ' 1e999 ', ' inf ', '<='),
  );
  const isHandled = ([at, length, insert]) => {
    try {
      compile(text.slice(0, at) + insert + text.slice(at + length), format);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      expect(error.place.span).toBeUndefined();
    }
  };
  fc.assert(fc.property(damage, isHandled), { seed: 1, numRuns: 500 });
});
