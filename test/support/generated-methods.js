/** Random methods that use every action in ways that no shipped method does. A method is nested arrays of strings. */

// Left out, because we differ on purpose: a bare variable that changes, and an undo of more keys than there are.
const KEYS = ['a', 'b', 'c', 'd'];
const STATES = ['init', 's1', 's2'];
const VARIABLES = ['u', 'v', 'w'];
const PLACES = '@< @> @= @- @+ @[ @] @0 @1 @2 m n 0 1 3 @-1 @-2 @+1 @@'.split(' ');
const VALUES = [...'@< @> @= @- @+ @[ @] @1 @@ @-1 @-2 @-3 @+0 @+1 0 1 2 -1 ?A'.split(' '), ...VARIABLES];
const SELECTORS = ['@<', '@>', '@=', '@-', '@+', '@[', '@]', '@1', '0', '1', '2', '-1', 'v'];
const CANDIDATES = [['"123"'], ['"45"', '"678"', '"9"'], [['"pq"', '"r"', '"stu"']], [['"x"', '"yy"'], ['"😀z"']]];

/** A hook runs before its key is read, and libm17n reads outside the queue if the hook shortens it. */
const leavesQueueAlone = (action) => !/undo|pop|pushback/.test(write(action));

/** The rule before a branch may have emptied the queue. */
const undoesNoEmptyQueue = (action) => !write(action).includes('(undo -1)');

function generateMethod(random, name) {
  const { pick, chance, times } = random;
  const expression = (depth) => {
    if (depth > 1 || chance(55)) return pick(VALUES);
    return chance(10)
      ? ['!', expression(depth + 1)]
      : [pick(['+', '-', '*', '|', '&', '=', '<', '>', '<=', '>=']), expression(depth + 1), expression(depth + 1)];
  };
  const actions = (depth, most) => times(0, most, () => action(depth)).flat();
  const kinds = [
    [16, () => [pick(['"A"', '"BC"', '?D', '"é𠀀"', '"EFG"'])]],
    [7, () => [pick(CANDIDATES)]],
    [8, () => [['shift', pick([...STATES, ...STATES, 't', 'nil', 'nowhere'])]]],
    [5, () => [['select', pick(SELECTORS)]]],
    [4, () => [['move', pick(PLACES)]]],
    [4, () => [['delete', pick(PLACES)]]],
    [3, () => [['mark', pick(['m', 'n'])]]],
    [4, () => [[pick(['show', 'show', 'hide'])]]],
    [2, () => [['commit']]],
    [1, () => [[pick(['unhandle', 'pop'])]]],
    [2, () => [['pushback', pick(['1', '1', '"b"', '"cd"', '0'])]]],
    [2, () => [['undo', ...pick([[], [], ['-1'], ['1'], ['0']])]]],
    [3, () => [[pick(['set', 'set', 'add', 'sub', 'mul']), pick(VARIABLES), expression(0)]]],
    [
      4,
      () => [
        ['set', 'shown', ['+', '0x100', ['&', expression(0), '0xFF']]],
        ['insert', 'shown'],
      ],
    ],
    [1, () => [pick([['insert', 'text'], 'text', 'unset'])]],
    [3, (depth) => [['cond', ...times(1, 2, () => [expression(0), ...actions(depth + 1, 2)])]]],
    [
      1,
      (depth) => [[pick(['=', '<', '>']), expression(1), expression(1), actions(depth + 1, 2), actions(depth + 1, 2)]],
    ],
    [1, (depth) => (depth > 0 ? [] : [[pick(['mac', 'mac', 'unknown'])]])],
  ].flatMap(([weight, make]) => Array(weight).fill(make));
  const action = (depth) => (depth > 2 ? [] : pick(kinds)(depth));
  const rule = () => [`"${times(1, chance(60) ? 1 : 3, () => pick(KEYS)).join('')}"`, ...actions(0, 4)];
  const state = (stateName) => [
    stateName,
    ...(chance(40) ? [`"${stateName}"`] : []),
    ...(chance(25) ? [['t', ...actions(1, 2).filter(leavesQueueAlone)]] : []),
    ...times(1, 2, () => [
      pick(['m0', 'm1', 'm2']),
      ...actions(0, 2).filter(undoesNoEmptyQueue),
      ...(chance(45) ? [['shift', pick(STATES)]] : []),
    ]),
    ...(chance(25) ? [['nil', ...actions(0, 2), ...(chance(80) ? [['shift', 'init']] : [])]] : []),
  ];
  return [
    ['input-method', 't', name],
    [
      'variable',
      ['text', 'nil', '"T"'],
      ['u', 'nil', '1'],
      ...(chance(30) ? [['candidates-group-size', 'nil', '2']] : []),
    ],
    ['macro', ['mac', ...actions(1, 3)]],
    ['map', ...['m0', 'm1', 'm2'].map((mapName) => [mapName, ...times(1, 4, rule)])],
    ['state', ...STATES.map(state)],
  ];
}

function generateKeys(random) {
  return random
    .times(4, 12, () => (random.chance(88) ? random.pick(KEYS) : random.pick(['x', 'BackSpace', '/', 'C-u', '1'])))
    .join(' ');
}

const write = (form) => (Array.isArray(form) ? `(${form.map(write).join(' ')})` : form);
const sourceOf = (method) => method.map(write).join('\n');

module.exports = { generateKeys, generateMethod, sourceOf };
