/** `qaaa`, `qaab` and so on. */
const spellingAt = (index) =>
  `q${[...index.toString(26).padStart(3, '0')].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('')}`;

const manyWords = (count, text = 'शब्द') =>
  Array.from({ length: count }, (_, index) => [spellingAt(index), `${text}${index}`]);

const asLines = (words) => words.map((pair) => `${pair.join('\t')}\n`).join('');

module.exports = { asLines, manyWords, spellingAt };
