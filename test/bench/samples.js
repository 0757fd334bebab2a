/** Ordinary text for each method, as the keys that type it. */
const SAMPLES = {
  'hi:itrans':
    'namaste duniyaa, aaj mausam bahut achchhaa hai aur ham sab baazaar jaa rahe haiM. bhaarat ek vishaal desh hai. ',
  'vi:telex':
    'tieengs vieetj laf ngoon nguwx cuar nguwowif vieetj nam, hoom nay trowif raats ddepj vaf chungs tooi ddi hocj. ',
  'zh:tonepy': 'ni3 hao3 shi4 jie42jin1 tian1 tian1 qi43hen3 hao3 wo3 men2 qu4 xue2 xiao42',
};

const keysFor = (id, count) => SAMPLES[id].repeat(Math.ceil(count / SAMPLES[id].length)).slice(0, count);

module.exports = { SAMPLES, keysFor };
