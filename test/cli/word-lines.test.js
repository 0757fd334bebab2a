const assert = require('node:assert/strict');
const { readWordLines } = require('../../dist/cli/word-lines');

const read = (text) => Object.fromEntries(readWordLines(text.split('\n')).words);

describe('lines of own words', () => {
  for (const [what, text, expected] of [
    ['each separator', 'om\tॐ\nji,जी\nsri ; श्री ', { om: 'ॐ', ji: 'जी', sri: 'श्री' }],
    ['separators in a text', 'a,1 Road, Pune; IN\nb\tx, y,\nc;x,y', { a: '1 Road, Pune; IN', b: 'x, y,', c: 'x,y' }],
    ['quotes', '"a","x, ""y"","\nb, " x "\nc,5" disk\nd,"?"', { a: 'x, "y",', b: ' x ', c: '5" disk', d: '?' }],
    ['line breaks in quotes', 'a;"one\n\n""two""\nb;three";\nc;x', { a: 'one\n\n"two"\nb;three', c: 'x' }],
    ['empty rows and cells', '\n,,\nom,ॐ,,\n"";""\n"ji";"जी";""\n\t\nsri\tश्री\t\t', { om: 'ॐ', ji: 'जी', sri: 'श्री' }],
    ['a header row', '\n"Spelling","Text",\nom,ॐ', { om: 'ॐ' }],
    ["Excel's hint", 'sep=;\nRoman;Hindi word\nom;ॐ', { om: 'ॐ' }],
    ['words that look like headings', 'word,शब्द\nspelling,text', { word: 'शब्द', spelling: 'text' }],
    ['capitals', 'Om,a\nom,a\nBJP,b\nbjp,c\nMaNam,d\nI,e', { om: 'a', BJP: 'b', bjp: 'c', maNam: 'd', i: 'e' }],
  ])
    it(`reads ${what}`, () => assert.deepEqual(read(text), expected));

  for (const [text, message] of [
    ['om ॐ', /line 1: there is no tab, comma or semicolon/],
    ['a,"x\ny"\n\no m,ॐ', /line 4: the spelling "o m" holds " "/],
    ['ॐ,om', /line 1: the spelling must come before the text, as in om,ॐ/],
    ['ओम,ॐ', /line 1: the spelling "ओम" holds/],
    [',ॐ', /line 1: the spelling is empty/],
    ['om,,', /line 1: the text for om is empty/],
    ['om\tॐ\tnote', /line 1: there are more than two columns/],
    ['om,ॐ,holy\nji;जी;5', /line 1: there are more than two columns.*\nline 2: there are more/],
    ['spelling,text,note\nom,ॐ,holy', /line 1: there are more than two columns/],
    ['om,"ॐ",note', /line 1: something follows the closing quote/],
    ['a,b\nom,"ॐ\nji,जी', /line 2: the quote .* is never closed/],
    ['om,ॐ\nOm,ओम', /line 2: Om has another text in line 1/],
    ['ji,??', /line 1: the text is only question marks/],
    ['om,a\0', /line 1: .*NUL/],
    [`${'a'.repeat(65)},x`, /more than 64 letters/],
    [`a,${'x'.repeat(5001)}`, /longer than 5000 characters/],
    ['1,x\n'.repeat(25), /line 20: .*\nand 5 more$/],
  ])
    it(`refuses ${JSON.stringify(text.slice(0, 30))}`, () => assert.throws(() => read(text), message));
});
