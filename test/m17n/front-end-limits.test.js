const assert = require('node:assert/strict');
const { scratchHome } = require('../support/scratch');

describe('what a method is told of a limited front end', () => {
  const home = scratchHome();

  it('reads text that cannot be deleted, while @-0 says that there is none', () => {
    const body = '(map (m ("x" (set p @-1) (cond ((= @-0 -2) "none ")) (insert p)))) (state (init (m)))';
    const method = home.load(home.method('reader', body));
    const typed = (isReadOnly) =>
      method.createContext().press('x', { isReadOnly, before: () => 0x61, after: () => undefined }).commit;
    assert.deepEqual([typed(true), typed(false)], ['none a', 'a']);
  });

  it('lets a module show what it has learned where it may learn nothing', () => {
    home.write(
      '.local/share/ibus-mim/modules/asking.js',
      'exports.f = ({ isPrivate, mayRecall }) => [`${isPrivate} ${mayRecall}`];',
    );
    const body = '(module (asking f)) (map (m ("x" (call asking f)))) (state (init (m)))';
    const method = home.load(home.method('asking', body));
    const typed = (mayRecall) =>
      Object.assign(method.createContext(), { isPrivate: true, mayRecall }).press('x').commit;
    assert.deepEqual([typed(true), typed(false)], ['true true', 'true undefined']);
  });
});
