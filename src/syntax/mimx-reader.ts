import type { Definition } from './definition';
import type { Source } from './source';
import type { Steps } from './steps';

export declare function readMimx(source: Source): Steps<Definition>;
