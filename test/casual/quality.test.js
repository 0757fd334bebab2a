// The model-labelled sentences that the tables have not seen, typed as by a new user.
const assert = require('node:assert/strict');
const { readdirSync } = require('node:fs');
const { join } = require('node:path');
const { readSentences } = require('../../dist/casual/training/corpus');
const { measure } = require('../bench/casual-reading');
const { casualHome } = require('../support/casual');
const { FIXTURES } = require('../support/scratch');

describe('casual typing with no dictionary', () => {
  const home = casualHome();

  for (const name of readdirSync(join(FIXTURES, 'everyday'))) {
    const [first, five] = name.includes('chat') ? [80, 91] : [88, 97];
    it(`reads ${first}% of ${name} first, and ${five}% within five`, () => {
      const result = measure(home.casual(name.split('.')[0]), readSentences(join(FIXTURES, 'everyday', name)), false);
      assert.ok(result.first >= first && result.five >= five, JSON.stringify(result));
    });
  }
});
